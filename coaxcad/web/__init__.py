"""`coaxcad view`: the page, with a form that changes the design."""
