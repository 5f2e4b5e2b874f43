# Recorded from the release, without prose or examples.
version: 1
name: lenient
extends: standard
items:
  CAACK: {tolerate: B}
  CEPACK: {tolerate: B}
  CMDA: {tolerate: [B, U1]}
  ACKC7: {tolerate: U1}
  STIME: {tolerate: 14}
  TIME: {tolerate: 14}
  MDLN: {length: ~}
  SOFTREV: {length: ~}
  ALID: {tolerate: packed}
  CEID: {tolerate: packed}
  ECID: {tolerate: packed}
  RPTID: {tolerate: packed}
  SVID: {tolerate: packed}
  VID: {tolerate: packed}
  DATAID: {tolerate: empty}
messages:
  S1F1: {tolerate: empty_list}
  S1F9: {tolerate: empty_list}
  S1F15: {tolerate: empty_list}
  S1F17: {tolerate: empty_list}
  S2F11: {tolerate: empty_list}
  S2F17: {tolerate: empty_list}
  S3F19: {tolerate: empty_list}
  S5F7: {tolerate: empty_list}
  S7F9: {tolerate: empty_list}
  S7F19: {tolerate: empty_list}
  S7F21: {tolerate: empty_list}
  S13F9: {tolerate: empty_list}
  S16F19: {tolerate: empty_list}
  S16F21: {tolerate: empty_list}
  S1F2: {tolerate: other_body}
  S1F13: {tolerate: other_body}
  S1F14: {tolerate: other_body}
  S5F1: {tolerate: no_wait}
  S6F11: {tolerate: no_wait}
