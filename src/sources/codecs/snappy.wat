;; Snappy's raw format. Pages of numbers alternate short literals and short copies at random, so the common case of
;; both is one path without a branch between them. It reads and writes up to 64 bytes past the ends of its buffers.
(module
  (import "workspace" "memory" (memory 1 32768 shared))

  ;; The first 2 KB of memory describe each tag in 8 bytes: its length (32 bits), then a mask for the two bytes that
  ;; follow it and the high bits of its offset (16 bits each). An offset below the length leaves the fast path, so
  ;; rare tags get a huge length, and literals an offset that passes.
  (start $describeTags)
  (func $describeTags
    (local $tag i32) (local $kind i32) (local $length i32) (local $entry i32)
    (loop $tags
      (local.set $entry (i32.shl (local.get $tag) (i32.const 3)))
      (local.set $kind (i32.and (local.get $tag) (i32.const 3)))
      (local.set $length (i32.add (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 1)))
      (if (i32.eqz (local.get $kind))
        (then (i32.store16 offset=6 (local.get $entry) (i32.const 32))))
      (if (i32.eq (local.get $kind) (i32.const 1))
        (then
          (local.set $length (i32.add (i32.and (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 7)) (i32.const 4)))
          (i32.store16 offset=4 (local.get $entry) (i32.const 0xff))
          (i32.store16 offset=6 (local.get $entry) (i32.shl (i32.shr_u (local.get $tag) (i32.const 5)) (i32.const 8)))))
      (if (i32.eq (local.get $kind) (i32.const 2))
        (then (i32.store16 offset=4 (local.get $entry) (i32.const 0xffff))))
      (if (i32.or (i32.eq (local.get $kind) (i32.const 3)) (i32.gt_u (local.get $length) (i32.const 32)))
        (then (local.set $length (i32.const -1))))
      (i32.store (local.get $entry) (local.get $length))
      (local.set $tag (i32.add (local.get $tag) (i32.const 1)))
      (br_if $tags (i32.lt_u (local.get $tag) (i32.const 256)))))

  ;; Takes the elements that follow the length preamble. Returns whether they are valid and fill the target exactly.
  (func (export "inflateSnappy") (param $in i32) (param $inEnd i32) (param $start i32) (param $outEnd i32) (result i32)
    (local $out i32) (local $tag i32) (local $kind i32) (local $entry i32)
    (local $length i32) (local $offset i32) (local $from i32) (local $size i32) (local $second v128)
    (local.set $out (local.get $start))
    (block $done
      (loop $elements
        (block $rare
          (loop $common
            (br_if $done (i32.ge_u (local.get $in) (local.get $inEnd)))
            (br_if $done (i32.ge_u (local.get $out) (local.get $outEnd)))
            (local.set $tag (i32.load8_u (local.get $in)))
            (local.set $kind (i32.and (local.get $tag) (i32.const 3)))
            (local.set $entry (i32.shl (local.get $tag) (i32.const 3)))
            (local.set $length (i32.load (local.get $entry)))
            (local.set $offset
              (i32.or
                (i32.and (i32.load16_u offset=1 (local.get $in)) (i32.load16_u offset=4 (local.get $entry)))
                (i32.load16_u offset=6 (local.get $entry))))
            (br_if $rare (i32.lt_u (local.get $offset) (local.get $length)))
            (br_if $rare (i32.gt_u (local.get $offset) (i32.sub (local.get $out) (local.get $start))))
            (local.set $from
              (select
                (i32.sub (local.get $out) (local.get $offset))
                (i32.add (local.get $in) (i32.const 1))
                (local.get $kind)))
            (local.set $second (v128.load offset=16 (local.get $from)))
            (v128.store (local.get $out) (v128.load (local.get $from)))
            (v128.store offset=16 (local.get $out) (local.get $second))
            (local.set $out (i32.add (local.get $out) (local.get $length)))
            (local.set $in
              (select
                (i32.add (i32.add (local.get $in) (i32.const 1)) (local.get $kind))
                (i32.add (i32.add (local.get $in) (i32.const 2)) (i32.shr_u (local.get $tag) (i32.const 2)))
                (local.get $kind)))
            (br $common)))

        (local.set $in (i32.add (local.get $in) (i32.const 1)))
        (if (i32.ne (local.get $kind) (i32.const 1))
          (then (local.set $length (i32.add (i32.shr_u (local.get $tag) (i32.const 2)) (i32.const 1)))))
        (if (i32.eqz (local.get $kind))
          (then
            ;; A literal. Lengths 61 to 64 say that the real length is in the next 1 to 4 bytes.
            (if (i32.gt_u (local.get $length) (i32.const 60))
              (then
                (local.set $size (i32.sub (local.get $length) (i32.const 60)))
                (local.set $length
                  (i32.add
                    (i32.and
                      (i32.load (local.get $in))
                      (i32.shr_u (i32.const -1) (i32.sub (i32.const 32) (i32.shl (local.get $size) (i32.const 3)))))
                    (i32.const 1)))
                (local.set $in (i32.add (local.get $in) (local.get $size)))))
            (br_if $done (i32.gt_u (local.get $in) (local.get $inEnd)))
            (if (i32.gt_u (local.get $length) (i32.sub (local.get $inEnd) (local.get $in))) (then (return (i32.const 0))))
            (if (i32.gt_u (local.get $length) (i32.sub (local.get $outEnd) (local.get $out))) (then (return (i32.const 0))))
            (call $copyBlocks (local.get $out) (local.get $in) (local.get $length))
            (local.set $in (i32.add (local.get $in) (local.get $length))))
          (else
            (if (i32.eq (local.get $kind) (i32.const 3))
              (then
                (local.set $offset (i32.load (local.get $in)))
                (local.set $in (i32.add (local.get $in) (i32.const 1)))))
            (local.set $in (i32.add (local.get $in) (local.get $kind)))
            (if (i32.ge_u (i32.sub (local.get $offset) (i32.const 1)) (i32.sub (local.get $out) (local.get $start)))
              (then (return (i32.const 0))))
            (call $repeat (local.get $out) (local.get $offset) (local.get $length))))
        (local.set $out (i32.add (local.get $out) (local.get $length)))
        (br $elements)))
    (i32.and (i32.eq (local.get $in) (local.get $inEnd)) (i32.eq (local.get $out) (local.get $outEnd))))

  (func $copyBlocks (param $out i32) (param $from i32) (param $length i32)
    (local $end i32)
    (local.set $end (i32.add (local.get $out) (local.get $length)))
    (loop $blocks
      (v128.store (local.get $out) (v128.load (local.get $from)))
      (v128.store offset=16 (local.get $out) (v128.load offset=16 (local.get $from)))
      (local.set $from (i32.add (local.get $from) (i32.const 32)))
      (local.set $out (i32.add (local.get $out) (i32.const 32)))
      (br_if $blocks (i32.lt_u (local.get $out) (local.get $end)))))

  ;; A copy that may overlap its source. Each step doubles the repeated pattern, until it is a whole block long.
  (func $repeat (param $out i32) (param $offset i32) (param $length i32)
    (local $end i32) (local $from i32)
    (local.set $end (i32.add (local.get $out) (local.get $length)))
    (local.set $from (i32.sub (local.get $out) (local.get $offset)))
    (loop $doubling
      (if (i32.lt_u (i32.sub (local.get $out) (local.get $from)) (i32.const 16))
        (then
          (v128.store (local.get $out) (v128.load (local.get $from)))
          (local.set $out (i32.sub (i32.shl (local.get $out) (i32.const 1)) (local.get $from)))
          (br_if $doubling (i32.lt_u (local.get $out) (local.get $end)))
          (return))))
    (call $copyBlocks (local.get $out) (local.get $from) (i32.sub (local.get $end) (local.get $out)))))
