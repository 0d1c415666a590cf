#!/bin/sh
# Runs restbus on a real SocketCAN stack: Debian's kernel with vcan, under qemu, with can-utils as the peer.
# Needs: qemu-system-x86 linux-image-amd64 busybox-static can-utils iproute2 kmod cpio gcc make
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
kernel=$(ls /boot/vmlinuz-* | tail -n 1)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
guest=$work/guest
mkdir -p "$guest/bin" "$guest/modules" "$guest/proc" "$guest/dev"

node "$root/dist/gen.cjs" -me Dut -b pt -dbc "$root/test/templates/restbus/pt.dbc" -inv \
    -s counter -re '.*Ctr' -s checksum -re '.*Crc' -o "$work/sim" -t restbus -op checksum -ov crc8-j1850
make -s -C "$work/sim"

for program in "$work/sim/restbus" $(PATH=$PATH:/sbin; for name in busybox ip tc candump cansend cangen; do command -v $name; done); do
    cp "$program" "$guest/bin/"
    for library in $(ldd "$program" 2>/dev/null | grep -o '/[^ ]*'); do cp --parents "$library" "$guest"; done
done
/sbin/modprobe -S "${kernel#/boot/vmlinuz-}" --show-depends -a vcan can-raw sch_tbf | awk '!seen[$2]++ { print $2 }' |
    while read -r module; do
        cp "$module" "$guest/modules/"
        basename "$module"
    done >"$guest/modules/order"
install -m 755 "$root/scripts/vcan/guest.sh" "$guest/init"
(cd "$guest" && find . | cpio --quiet -o -H newc) >"$work/initrd"

timeout 600 qemu-system-x86_64 -m 512 -nographic -nic none -no-reboot -kernel "$kernel" -initrd "$work/initrd" \
    -append 'console=ttyS0 quiet panic=-1' </dev/null | tr -d '\r' | sed -n '/begin of checks/,/ passed, /p' | tail -n +2 | tee "$work/log"
grep -q ' passed, 0 failed' "$work/log"
