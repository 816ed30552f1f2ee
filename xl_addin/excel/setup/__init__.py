"""Getting the add-in onto a PC without administrator rights, and finding out why it fails."""
