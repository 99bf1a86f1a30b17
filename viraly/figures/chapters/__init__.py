"""One module a chapter. Every module here is found by itself; each `@live` function in it is a figure."""
