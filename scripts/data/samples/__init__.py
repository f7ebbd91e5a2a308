"""Makes the page's samples from npm, PyPI and Debian packages. www/samples/CREDITS.md gives their terms."""
