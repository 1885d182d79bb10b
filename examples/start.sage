# What `make sage` runs before the first prompt.
import sage_gonality
print("sage_gonality is loaded. Try graphs.PetersenGraph().gonality_sequence()")
