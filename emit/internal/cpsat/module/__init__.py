"""The parts of the emitted module. cpsat.go joins them into one file.

A part may import only what module.py.tmpl imports, and other parts. Its docstring
becomes a comment. The template supplies the names that data.py declares.
"""
