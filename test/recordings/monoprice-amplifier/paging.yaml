model: monoprice-amplifier
evidence: captured
source: https://community.home-assistant.io/t/monoprice-whole-home-audio-controller-10761-success/19734?page=6
about: >-
  Zone 16 of a 10761, with 12 V on the PA trigger input. The log has the status line from a query of all zones. The
  query of this zone, its echo and the line ends are filled in.
notation: text
set_id: 16
steps:
  - set:
      - { hears: "?16\r", says: "?16\r\n#>1601010000070707100100\r\r\n#" }
    read: power
    state: { power: ON, paging: Active, volume: 7, bass: 0, treble: 0, input: Source 1, keypad: Not connected }
