about: The layer that com and restbus share
extends: c

# An heir also extends _timing. It defines `layer` as the start of its names, and its clock by `ticksPerMs` and `timeBits`.
# It adds its own members to the state in state/, and writes the functions of layer/seams.
definitions:
  LAYER: layer | upper
  # The codec has only what the layer needs: that of a whole vehicle bus takes long to compile.
  frames: bus.frames | where "isWanted"
  enums: bus.enums | where "isNamed | or (layouts | has signal.frame)"
  hasFind: "true"
  playedFrames: allFrames | where "isPlayed"
  watchedFrames: allFrames | where "isPlayed" false
  stampedFrames: playedFrames | where "protection"
  checkedFrames: allFrames | where "protection | and hasReceiveCode"
  isRangeChecked: hasRange | and (isGuard | not)
  unusedBitsOfFrame: frameDuty.fillsWithOnes | choose 1 0
  unusedBitsOfTable: bus.frames | where "isPlayed | and frameDuty.fillsWithOnes" | choose 1 0
  # The layer keeps raw values.
  losesBits: "false"
  FRAME_INDEX: LAYER | append "_FRAME_" FRAME
  # The signals that come and go together are a page, which is numbered by its first.
  pageSections: frame.sections | where "conditions"
  framePageLeaders: pageSections | map "signals | first"
  pageLeaders: allFrames | map "framePageLeaders"
  PAGE_INDEX: LAYER | append "_PAGE_" SIGNAL
  valuesMember: prefix | append "_" (frame | fullName letterCase)
  switchesBitrate: frame.switchesBitrate
