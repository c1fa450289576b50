"""Changes a few lines of a file, safely, and can take them back. It knows nothing of regattas or HTTP."""
