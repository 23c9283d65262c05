- title: Welcome
- title: Catalytic Funding
  pages:
    - title: Planning
      pages:
        - title: Budget
        - title: Timeline
    - title: Choosing
      pages:
        - title: Application Form
        - title: Review Panel
- title: Gatherings
  pages:
    - title: Timeline
    - title: Experiences
      pages:
        - title: Open Evening
        - title: Show and Tell
    - title: Techniques
      pages:
        - title: Collect Ideas
        - title: Decide Together
- title: Resources
  pages:
    - title: Downloads
    - title: External Links
