"""The planner's questions: what may be closed, how much may connect, and what must be bought.

`switching`, `hosting` and `plan` each search among variants of the study. `stack` sets many variants side by
side as one network, and `judge` runs the ordinary checks on it. An item is "in trouble" in a variant if it
fails there, or if a check of it is not verifiable there and was verifiable in the study as typed.
A "place" is the position of a scenario among those of the Judge.
"""
