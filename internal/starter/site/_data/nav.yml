# The order of the sidebar and of the export. A title finds its page by name:
# "Getting Started" under "Guide" is guide/getting-started.md.
- title: Welcome
  url: /
- title: Guide
  pages:
    - title: Getting Started
    - title: Writing
