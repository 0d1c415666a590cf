about: What the simulations share
extends: ../_timing

options:
  playAll: { default: false, about: Also play the frames that the node does not listen to }
  cycleTolerance:
    {
      type: integer,
      default: 0,
      about: "Percent by which a watched frame's mean cycle may differ; 0 does not judge it",
    }
  saturate: { choices: [bits], about: A test may send any value }
  address: { about: "The device's J1939 address, if not the DBC's; 254 takes any" }

definitions:
  frameDuty: frame.benchDuty
