#!/bin/busybox sh
# The first process of the virtual machine that run.sh starts.
/bin/busybox mkdir -p /applets
/bin/busybox --install -s /applets
export PATH=/bin:/applets
mount -t proc proc /proc
mount -t devtmpfs dev /dev
for module in $(cat /modules/order); do insmod "/modules/$module"; done

passed=0 failed=0
check() {
    if eval "$2"; then
        passed=$((passed + 1))
        echo "ok: $1"
    else
        failed=$((failed + 1))
        echo "FAILED: $1"
        cat /said
    fi
}
# Runs restbus with these commands in the background, and waits until it is on the bus.
start() {
    printf "get Gear\n$1\n" >/commands
    : >/said
    restbus --socketcan pt=vcan0 --scenario /commands >>/said 2>&1 &
    pid=$!
    until [ -s /said ]; do sleep 0.1; done
}
finish() {
    wait $pid
    status=$?
}

echo "begin of checks"
start ""; finish
check "a missing interface" '[ $status = 3 ] && grep -q "there is no interface vcan0" /said'

/bin/ip link add vcan0 mtu 16 type vcan
start ""; finish
check "an interface that is down" '[ $status = 3 ] && grep -q "vcan0 is down" /said'

/bin/ip link set vcan0 up
start ""; finish
check "CAN FD frames on a classic interface" '[ $status = 3 ] && grep -q "set up for classic CAN" /said'

/bin/ip link set vcan0 down
/bin/ip link set vcan0 mtu 72 up
candump -L vcan0 >/dump &
peer=$!
sleep 1
start "1 set Engine.Speed 1000\nexpect Current == -10 within 20"
sleep 2
cansend vcan0 200#3F009CFF
cansend vcan0 200#3F009CFF
cansend vcan0 200##13F009CFF
cansend vcan0 200#00019CFF
cansend vcan0 200#R
sleep 1
kill -TERM $pid; finish
kill $peer
check "classic frames with start values, counter and checksum" 'grep -q "vcan0 100#6800800C00000000" /dump'
check "a set takes effect" 'grep -q "vcan0 100#....A00F" /dump'
check "extended CAN FD frames" 'grep -Eq "vcan0 00001234##[15]0{40}$" /dump'
check "candump has every frame that was sent" 'grep -q " $(grep -vc " 200#" /dump) frames sent" /said'
check "classic and FD frames are received" 'grep -q "1 held, 0 failed" /said && grep -q " 4 received" /said'
check "the device's faults are seen" 'grep -q "repeated count" /said && grep -q "bad checksum" /said && grep -q "wrong format" /said'
check "a signal ends with the summary" '[ $status = 0 ] && grep -q "interrupted" /said'

start "0.5 expect healthy for 20"
cansend vcan0 20000088#0000040000000000
cansend vcan0 20000040#0000000000000000
sleep 1
kill -TERM $pid; finish
check "error frames and bus-off are events" '[ $status = 1 ] && grep -q "error frame 1, bus-off 1" /said'

# Holds the simulation during this command, and for a second more.
stall() {
    kill -STOP $pid
    eval "$1"
    sleep 1
    kill -CONT $pid
}
start "3 expect Current == -10\n3 quit"
stall "cansend vcan0 200#3F009CFF; sleep 2.5"
finish
check "a frame ages from the kernel's stamp" '[ $status = 1 ] && grep -q " 1 received" /said && grep -q "stalled" /said'

start ""
stall "cangen vcan0 -g 0 -n 5000 -I 7FF"
sleep 1
kill -TERM $pid; finish
check "frames that the kernel drops are counted" 'grep -Eq "the kernel dropped [0-9]{4} frames" /said'

/bin/tc qdisc add dev vcan0 root tbf rate 1kbit burst 100 limit 100
start "2 quit"; finish
check "a full transmit queue" '[ $status != 1 ] && grep -q "transmit queue of vcan0 is full" /said'
/bin/tc qdisc del dev vcan0 root

start ""
/bin/ip link del vcan0
finish
check "a vanished interface" '[ $status = 3 ] && grep -q "lost the interface vcan0" /said'

echo "$passed passed, $failed failed"
poweroff -f
