model: infocus-legacy
evidence: reconstructed
source: https://forum.roomieremote.com/t/infocus-in8606hd-rs232-control-with-ddk/1915
about: The codes with which an owner selects Component and HDMI 1 on an IN8606HD. The post shows no answer.
notation: text
steps:
  - set:
      - { hears: '(SRC10)', says: '' }
    send: { input: Source 10 }
    results: sent
  - set:
      - { hears: '(SRC5)', says: '' }
    send: { input: Source 5 }
    results: sent
