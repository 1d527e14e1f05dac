"""The last step of reading: warn of what was left out or may be misread, and note what was assumed."""
