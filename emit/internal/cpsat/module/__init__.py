"""The parts of the emitted module. parts.go joins them into one file.

A folder imports only from those before it: calendars, problem, reading, encoding,
search, api. Besides other parts, a part may import only what module.py.tmpl does.
Its docstring becomes a comment. The template supplies the names that data.py declares.
"""
