"""Write results back into the user's file, and write new registers."""
