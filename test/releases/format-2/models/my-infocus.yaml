extends: infocus-legacy
controls:
  input: { options: { Component: 10, Source 9: 9 } }
