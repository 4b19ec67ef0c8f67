"""What every other package builds on: errors, units, places in a case, declarations and wording."""
