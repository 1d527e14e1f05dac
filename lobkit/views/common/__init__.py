"""What every view shares: the colours, the live canvas and the base class of the explorers."""
