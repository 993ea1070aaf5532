model: nec-projector
evidence: reconstructed
source: >-
  NEC, Projector Control Command Reference Manual, 060-1,
  https://manualshive.com/en/manual/nec/np-m282x/250484?page=57, and open-avc/openavc-drivers,
  projectors/sharp_nec_projector.py
about: >-
  A model that has no volume answers the read with success, and FF as the first byte of the data. That is not
  a volume of 0. The manual gives the answer's layout, and the driver the request. The ids, the values and the
  sums are filled in.
notation: hex
steps:
  - set:
      - hears: 03 05 00 00 03 05 00 00 10
        says: 23 05 01 10 10 FF 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 48
    read: volume
    state: { volume: '' }
  - set:
      - hears: 03 05 00 00 03 05 00 00 10
        says: 23 05 01 10 10 02 3F 00 00 00 20 00 14 00 00 00 00 00 00 00 00 BE
    read: volume
    state: { volume: 20 }
