"""Free dates and their rates, and where work ends. No solver is involved."""
