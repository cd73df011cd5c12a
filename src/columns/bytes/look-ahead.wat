;; Finds where four bytes of a needle all stand in the text, 16 places at a time. Bit 5 of every byte is ignored, which
;; also makes the search blind to ASCII case. It reads up to 16 bytes and a needle's length past `end`.
(module
  (memory (export "memory") 1)

  ;; `offsets` and `bytes` each pack four values, lowest first. Gives a place at or after `end` where there is none.
  (func (export "findLikely") (param $at i32) (param $end i32) (param $offsets i32) (param $bytes i32) (result i32)
    (local $bit5 v128) (local $first v128) (local $second v128) (local $third v128) (local $fourth v128) (local $hits i32)
    (local.set $bit5 (i8x16.splat (i32.const 0x20)))
    (local.set $bytes (i32.or (local.get $bytes) (i32.const 0x20202020)))
    (local.set $first (i8x16.splat (local.get $bytes)))
    (local.set $second (i8x16.splat (i32.shr_u (local.get $bytes) (i32.const 8))))
    (local.set $third (i8x16.splat (i32.shr_u (local.get $bytes) (i32.const 16))))
    (local.set $fourth (i8x16.splat (i32.shr_u (local.get $bytes) (i32.const 24))))
    (loop $places
      (local.set $hits (i8x16.bitmask (v128.and
        (v128.and
          (i8x16.eq (local.get $first) (v128.or (local.get $bit5)
            (v128.load (i32.add (local.get $at) (i32.and (local.get $offsets) (i32.const 0xff))))))
          (i8x16.eq (local.get $second) (v128.or (local.get $bit5)
            (v128.load (i32.add (local.get $at) (i32.and (i32.shr_u (local.get $offsets) (i32.const 8)) (i32.const 0xff)))))))
        (v128.and
          (i8x16.eq (local.get $third) (v128.or (local.get $bit5)
            (v128.load (i32.add (local.get $at) (i32.and (i32.shr_u (local.get $offsets) (i32.const 16)) (i32.const 0xff))))))
          (i8x16.eq (local.get $fourth) (v128.or (local.get $bit5)
            (v128.load (i32.add (local.get $at) (i32.shr_u (local.get $offsets) (i32.const 24))))))))))
      (if (local.get $hits) (then (return (i32.add (local.get $at) (i32.ctz (local.get $hits))))))
      (br_if $places (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end))))
    (local.get $at)))
