"""The calendar and its rules as constraints of CP-SAT."""
