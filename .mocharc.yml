spec: specs/**/*.spec.ts
ignore: specs/**/fixtures/**
require: tsx
reporter: dot
timeout: 20000
forbid-only: true
