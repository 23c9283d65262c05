title: My Documentation
description: What it is for, in one sentence.

# Where the site will be published. Exports and the sitemap link there.
url: https://docs.example.org

permalink: pretty
exclude: [exports]
