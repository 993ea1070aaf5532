extends: viewsonic-projector
controls:
  key: null
  zoom: { type: action, options: { In: 02 02 04 10 } }
