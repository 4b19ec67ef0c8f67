"""What acts on the bearings: the duty's steps, the shaft's statics and the lubricant."""
