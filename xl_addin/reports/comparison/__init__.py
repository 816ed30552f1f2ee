"""What differs between two calculations, and the first step at which they part."""
