"""Starts Sage's REPL on passagemath, with the graphs and the plugin loaded."""

from sage.misc.banner import banner
from sage.repl.interpreter import SageTerminalApp

banner()
app = SageTerminalApp.instance()
app.initialize([])
app.shell.ex("from passagemath_graphs import *; from passagemath_modules import *")
app.shell.ex("import sage_gonality")
print("Try graphs.PetersenGraph().gonality_sequence()")
app.start()
