model: panasonic-projector
evidence: reconstructed
source: >-
  PT-AE8000 spec file, page 12, https://manualshive.com/en/manual/panasonic/pt-ae8000u/4057545?page=12 and PT-AE2000
  spec file, page 10, https://manualslook.com/manual/3881395/page-10
about: The home cinema models have HD3, CP1 and CP2. The sources list the codes; the exchanges are built from the usual framing.
notation: text
steps:
  - set:
      - { hears: "\x02QIN\x03", says: "\x02HD3\x03" }
    read: input
    state: { input: HDMI 3 }
  - forget: true
    set:
      - { hears: "\x02IIS:CP1\x03", says: "\x02IIS:CP1\x03" }
    send: { input: Component 1 }
    results: ok
    state: { input: Component 1 }
  - set:
      - { hears: "\x02IIS:CP2\x03", says: "\x02IIS:CP2\x03" }
    send: { input: Component 2 }
    results: ok
    state: { input: Component 2 }
