"""What the buttons do: ask the user, run the job of `commands`, show the outcome."""
