# This file is optional. The site exports without it.

# The export goes to exports/EXAMPLE_all.md.
name: EXAMPLE

# A link to #download--anything goes to that page's part of the Downloads page.
anchors:
  download--: /resources/downloads/#{page}
