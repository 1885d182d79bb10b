"""The classes that users get back. A saved object names its module, so none of them may move."""
