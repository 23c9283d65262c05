- name: Walking Map
  purpose: collect-ideas
  summary: Let the street set the agenda.
  method: >-
    Walk the neighbourhood in threes with a printed map. Circle each place that
    someone loves and cross each place that someone avoids. Back indoors, lay
    the maps side by side and talk about the spots that got both marks.

- name: Question Jar
  purpose: collect-ideas
  summary: Hear from the people who never raise a hand.
  method: >-
    Put a slip of paper on every chair and a jar by the door. Draw the slips at
    random and read each one exactly as it was written. Answer it, or say when
    you will.

- name: Ten Buttons
  purpose: decide-together
  summary: Find out how much people care, as well as what they prefer.
  method: >-
    Give everyone ten buttons and set out a closed box for each proposal. People
    may spread their buttons or spend them all in one place. Count in public.

- name: Last Objection
  purpose: decide-together
  summary: Test a decision before it leaves the room.
  method: >-
    Read the decision aloud, then ask each person for the best reason against
    it. If the group can answer every reason, the decision stands.
