// Debian's i2c-tools and smbus2, unchanged, against `ledemu host`.

#include <gmock/gmock.h>

#include <csignal>
#include <filesystem>
#include <thread>

#include "tests/helpers/process.hpp"

namespace ledemu::test {
namespace {

using testing::ContainsRegex;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

// A number that no real bus has, so that no test can reach one.
const Arguments on_bus{"host", "--bus", "987654"};

Arguments host_arguments(const Arguments& options, const Arguments& command) {
    Arguments arguments = on_bus;
    arguments.insert(arguments.end(), options.begin(), options.end());
    arguments.emplace_back("--");
    arguments.insert(arguments.end(), command.begin(), command.end());
    return arguments;
}

/// `$B` is the bus number.
ProcessResult shell(const std::string& script, const Arguments& options = {"--chip", "lp55231"}) {
    return run_ledemu(
        host_arguments(options, {"sh", "-c", "PATH=$PATH:/usr/sbin; B=987654; " + script}));
}

/// `bus` is open, and `path` is its path.
ProcessResult python(const std::string& script, Arguments options = {}) {
    options.insert(options.end(), {"--chip", "lp55231"});
    const std::string opening =
        "import errno, fcntl, os, smbus2\n"
        "path = '/dev/i2c-987654'\n"
        "bus = smbus2.SMBus(987654)\n"
        "def outcome(call, *arguments):\n"
        "    try: call(*arguments)\n"
        "    except OSError as error: return errno.errorcode[error.errno]\n"
        "    return 'ok'\n";
    return run_ledemu(host_arguments(options, {"/usr/bin/python3", "-c", opening + script}));
}

TEST(Host, I2cdetectFindsEachChipAndNothingElse) {
    const ProcessResult result =
        shell("i2cdetect -y $B | cut -c4- | tail -n +2 | grep -o '[0-9a-f][0-9a-f]' | xargs",
              {"--chip", "lp5562", "--chip", "lp55231@0x35"});
    EXPECT_EQ(result.out, "30 35\n");
    EXPECT_THAT(result.err, HasSubstr("lp55231_35"));
}

TEST(Host, WhatOneProcessSetsTheNextGets) {
    EXPECT_EQ(shell("i2cset -y $B 0x32 0x3C 0xA5; i2cget -y $B 0x32 0x3C").out, "0xa5\n");
}

TEST(Host, WordsGoLowByteFirst) {
    EXPECT_EQ(shell("i2cset -y $B 0x32 0x26 0x1234 w; i2cget -y $B 0x32 0x26; "
                    "i2cget -y $B 0x32 0x27 w")
                  .out,
              "0x34\n0xaf12\n");
}

TEST(Host, I2cdumpShowsTheResetValuesInEachOfItsModes) {
    for (const std::string mode : {"b", "c", "i"}) {
        EXPECT_THAT(shell("i2cdump -y -r 0x20-0x2F $B 0x32 " + mode).out,
                    HasSubstr("20: 00 00 00 00 00 00 af af af af af af af af af 00"))
            << mode;
    }
}

TEST(Host, I2ctransferJoinsMessages) {
    EXPECT_EQ(shell("i2ctransfer -y $B w4@0x32 0x48 1 2 3 w1@0x32 0x49 r2").out, "0x02 0x03\n");
}

TEST(Host, AWrongAddressAndTheResetByteFailAsOnARealBus) {
    EXPECT_EQ(python(R"(
for address, register in (0x33, 0x3C), (0x32, 0x3D):
    try: bus.write_byte_data(address, register, 0xFF)
    except OSError as error: print(errno.errorcode[error.errno])
)")
                  .out,
              "ENXIO\nEIO\n");
}

TEST(Host, Smbus2MakesEveryKindOfTransfer) {
    const ProcessResult result = python(R"(
bus.write_quick(0x32)
bus.write_i2c_block_data(0x32, 0x26, [1, 2, 3])
print(bus.read_i2c_block_data(0x32, 0x26, 4))
bus.write_block_data(0x32, 0x26, [9])
bus.write_byte(0x32, 0x27)
print(bus.read_byte(0x32), bus.read_word_data(0x32, 0x26), bus.process_call(0x32, 0x26, 0))
answer = smbus2.i2c_msg.read(0x32, 2)
bus.i2c_rdwr(smbus2.i2c_msg.write(0x32, [0x4D]), answer)
print(list(answer))
)");
    EXPECT_EQ(result.out, "[1, 2, 3, 175]\n9 2305 44803\n[8, 16]\n") << result.err;
}

TEST(Host, TheAddressBelongsToTheOpenFileAndAClosedNumberIsForgotten) {
    const ProcessResult result = python(R"(
first = os.open(path, os.O_RDWR)
fcntl.ioctl(first, 0x0703, 0x32)
copy = os.dup(first)
os.close(first)
os.write(copy, b'\x26')
print(os.read(copy, 2), os.pread(copy, 1, 0), os.path.exists(path))
print(os.open('/dev/zero', os.O_RDONLY) == first, os.read(first, 1))
)");
    EXPECT_EQ(result.out, "b'\\xaf\\xaf' b'\\xaf' True\nTrue b'\\x00'\n") << result.err;
}

TEST(Host, EachPartOfAVectorIsATransfer) {
    const ProcessResult result = python(R"(
fcntl.ioctl(bus.fd, 0x0703, 0x32)
first, second = bytearray(1), bytearray(2)
print(os.writev(bus.fd, [b'\x27\x05', b'\x26']), os.readv(bus.fd, [first, second]))
print(list(first + second))
)");
    EXPECT_EQ(result.out, "3 3\n[175, 5, 175]\n") << result.err;
}

TEST(Host, ScriptsThatLookBeforeTheyOpenFindTheBus) {
    const ProcessResult result = shell(
        "d=/dev/i2c-$B; [ -r $d ] && env test -w $d && ls -l $d | cut -c1; stat -c %F $d; "
        "find $d -type c");
    EXPECT_EQ(result.out, "c\ncharacter special file\n/dev/i2c-987654\n");
    EXPECT_THAT(result.err, Not(HasSubstr("No such file")));
    EXPECT_EQ(python("print(os.path.lexists(path))").out, "True\n");
}

TEST(Host, ProcessesThatShareADescriptorGetTheirOwnReplies) {
    EXPECT_EQ(python(R"(
bus.read_byte_data(0x32, 0)
child = os.fork()
register, value = (0x4D, 8) if child else (0x4E, 16)
good = all(bus.read_byte_data(0x32, register) == value for _ in range(200))
if not child: os._exit(0 if good else 1)
print(good, os.wait()[1])
)")
                  .out,
              "True 0\n");
}

TEST(Host, AClientThatDiesInATransferHarmsNothing) {
    EXPECT_EQ(python(R"(
import signal
if not os.fork():
    signal.setitimer(signal.ITIMER_REAL, 0.02)
    bus.i2c_rdwr(smbus2.i2c_msg.write(0x32, [0x80]), smbus2.i2c_msg.read(0x32, 8192))
    signal.pause()
print(os.wait()[1] == signal.SIGALRM, bus.read_byte_data(0x32, 0x26))
)")
                  .out,
              "True 175\n");
}

TEST(Host, OtherFilesAndBusesAreUntouchedAndTheChannelIsPrivateAndRemoved) {
    const ProcessResult result = shell(
        "d=$(dirname $LEDEMU_I2C_987654); echo $d; stat -c %a $d; cd $d; echo text > i2c-$B; "
        "cat i2c-$B; test -e /dev/i2c-987653 || echo absent; cd /dev; test -c ./i2c-$B && echo "
        "ours");
    EXPECT_THAT(result.out, EndsWith("\n700\ntext\nabsent\nours\n"));
    EXPECT_FALSE(std::filesystem::exists(lines_of(result.out).at(0)));
    EXPECT_THAT(result.err, HasSubstr("made no transfer"));
}

TEST(Host, TheAccessModeLimitsReadAndWriteButNotIoctls) {
    const ProcessResult result = python(R"(
for mode in os.O_RDONLY, os.O_WRONLY, os.O_RDWR:
    bus.fd = os.dup(os.open(path, mode))
    bus.address = None
    print(bus.read_byte_data(0x32, 0x26), outcome(os.read, bus.fd, 1),
          outcome(os.write, bus.fd, b'\x26'), outcome(os.writev, bus.fd, [b'\x26']),
          fcntl.fcntl(bus.fd, fcntl.F_GETFL) & os.O_ACCMODE == mode)
print(outcome(os.open, path, os.O_CREAT | os.O_EXCL), outcome(os.open, path, os.O_DIRECTORY))
)");
    EXPECT_EQ(result.out,
              "175 ok EBADF EBADF True\n175 EBADF ok ok True\n175 ok ok ok True\nEEXIST ENOTDIR\n")
        << result.err;
}

TEST(Host, ALockBelongsToTheOpenFileUntilItsLastCopyIsClosed) {
    for (const std::string lock : {"flock", "lockf"}) {
        const ProcessResult result = python("lock = fcntl." + lock + R"(
first = os.open(path, os.O_RDWR)
copy = os.dup(first)
lock(first, fcntl.LOCK_SH)
attempt = lambda kind: outcome(lock, bus.fd, kind | fcntl.LOCK_NB)
print(attempt(fcntl.LOCK_SH), attempt(fcntl.LOCK_EX))
os.close(first)
print(attempt(fcntl.LOCK_EX))
os.close(copy)
print(attempt(fcntl.LOCK_EX))
)");
        // EWOULDBLOCK has the same number.
        EXPECT_EQ(result.out, "ok EAGAIN\nEAGAIN\nok\n") << lock << result.err;
    }
}

TEST(Host, AProcessWaitsForALockWhileItsHolderTransfers) {
    EXPECT_EQ(shell("d=/dev/i2c-$B; exec 9<$d; flock 9; flock $d i2cget -y $B 0x32 0x3C 9<&- & "
                    "sleep 0.05; i2cset -y $B 0x32 0x3C 7; exec 9<&-; wait")
                  .out,
              "0x07\n");
}

TEST(Host, AnOpenBusIsTheCharacterDeviceThatItsPathNames) {
    const ProcessResult result = python(R"(
import stat
status = os.fstat(bus.fd)
print(stat.S_ISCHR(status.st_mode), os.major(status.st_rdev), os.minor(status.st_rdev),
      os.path.samestat(status, os.stat(path)), os.path.samefile(path, '/dev/null'))
)");
    EXPECT_EQ(result.out, "True 89 987654 True False\n") << result.err;
    EXPECT_EQ(shell("stat -c '%F %t' - < /dev/i2c-$B").out, "character special file 59\n");
}

TEST(Host, ASymbolicLinkReachesTheBoard) {
    const TempFolder folder;
    const ProcessResult result = python("os.chdir('" + folder.path() + "')" + R"(
os.mkdir('sub')
os.symlink(path, 'direct')
os.symlink('../direct', 'sub/chained')
os.symlink('/dev', 'devices')
os.symlink('devices/i2c-987654', 'through')
os.symlink('loop', 'loop')
for name in 'direct', 'sub/chained', 'through':
    print(smbus2.SMBus(name).read_byte_data(0x32, 0x26), os.path.exists(name), os.path.islink(name))
print(outcome(os.open, 'direct', os.O_NOFOLLOW), outcome(os.open, 'loop', os.O_RDONLY))
)");
    EXPECT_EQ(result.out, "175 True True\n175 True True\n175 True True\nELOOP ELOOP\n")
        << result.err;
}

// These are the functions that _FORTIFY_SOURCE makes a C program call.
TEST(Host, FortifiedCallsReachTheBoard) {
    const ProcessResult result = python(R"(
from ctypes import CDLL, c_long, create_string_buffer
libc, byte, one = CDLL(None), create_string_buffer(1), c_long(1)
fd = libc['__open_2'](path.encode(), os.O_RDWR)
fcntl.ioctl(fd, 0x0703, 0x32)
os.pwritev(fd, [b'\x26'], 0)
print(libc['__read_chk'](fd, byte, one, one), libc['__pread_chk'](fd, byte, one, c_long(0), one),
      libc['__pread64_chk'](fd, byte, one, c_long(0), one), byte.raw, os.preadv(fd, [byte], 0))
)");
    EXPECT_EQ(result.out, "1 1 1 b'\\xaf' 1\n") << result.err;
}

TEST(Host, WritesThroughStdioKeepTheirOrderAcrossDescriptors) {
    const ProcessResult result = python(R"(
from ctypes import CDLL, c_void_p
libc = CDLL(None)
libc.fopen.restype = c_void_p
streams = [c_void_p(libc.fopen(path.encode(), b'w')) for _ in range(2)]
for stream in streams: fcntl.ioctl(libc.fileno(stream), 0x0703, 0x32)
wrong = 0
for value in range(2, 200):
    first, last = streams[value % 2], streams[1 - value % 2]
    for stream, byte in (first, 1), (first, 1), (last, value):
        libc.fputs(bytes([0x27, byte]), stream)
        libc.fflush(stream)
    wrong += bus.read_byte_data(0x32, 0x27) != value
print(wrong)
)");
    EXPECT_EQ(result.out, "0\n") << result.err;
}

TEST(Host, AnSmbusAdapterRefusesWhatItLacks) {
    const std::string script = R"(
print(outcome(bus.read_byte_data, 0x32, 0), outcome(bus.read_i2c_block_data, 0x32, 0, 2),
      outcome(bus.i2c_rdwr, smbus2.i2c_msg.read(0x32, 1)), outcome(os.read, bus.fd, 1),
      [bool(bus.funcs & each) for each in (smbus2.I2cFunc.I2C, smbus2.I2cFunc.SMBUS_I2C_BLOCK)])
)";
    // Python's name for EOPNOTSUPP.
    EXPECT_EQ(python(script).out, "ok ok ok ok [True, True]\n");
    EXPECT_EQ(python(script, {"--adapter", "smbus"}).out, "ok ok ENOTSUP ENOTSUP [False, True]\n");
    EXPECT_EQ(python(script, {"--adapter", "smbus-basic"}).out,
              "ok ENOTSUP ENOTSUP ENOTSUP [False, False]\n");
}

TEST(Host, AnAddressThatADriverHoldsMustBeForced) {
    const ProcessResult result = shell(
        "i2cdetect -y $B | grep -c '30: -- -- UU'; i2cget -y $B 0x32 0x26; i2cget -f -y $B 0x32 "
        "0x26",
        {"--chip", "lp55231", "--busy", "0x32"});
    EXPECT_EQ(result.out, "1\n0xaf\n");
    EXPECT_THAT(result.err, HasSubstr("Device or resource busy"));
}

TEST(Host, ListsEachAccessOnStandardError) {
    const ProcessResult result =
        shell("i2cset -y $B 0x32 0 0x40; i2cget -y $B 0x32 0x26", {"--chip", "lp55231", "--list"});
    EXPECT_EQ(result.out, "0xaf\n");
    EXPECT_THAT(result.err,
                ContainsRegex("write ENABLE.* = 0x40 \\(CHIP_EN=1 .*read  D1_CURRENT.* = 0xAF"));
}

TEST(Host, TimeFollowsTheWallClock) {
    // The temperature reading is ready 20 ms after it is asked for.
    EXPECT_EQ(shell("i2cset -y $B 0x32 0 0x40; sleep 0.01; i2cset -y $B 0x32 0x3E 4; sleep 0.03; "
                    "i2cget -y $B 0x32 0x3F",
                    {"--chip", "lp55231", "--input", "temperature=-2"})
                  .out,
              "0xfe\n");
}

TEST(Host, TracesAndWarningsWorkAsInRun) {
    const std::string script = "i2cset -y $B 0x32 0 0x40; i2cset -y $B 0x32 0x16 0xFF; echo done";
    const ProcessResult result = shell(script, {"--chip", "lp55231", "--strict", "--run-on", "1h",
                                                "--csv", "-", "--signals", "D1.level"});
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.out, ContainsRegex("\n360[0-9][.0-9]*,[0-9]+,255\n$"));
    EXPECT_THAT(result.out, Not(HasSubstr("done")));
    EXPECT_THAT(result.err, HasSubstr("warning[charge-pump-off]"));
}

TEST(Host, PassesOnTheCommandsStatus) {
    EXPECT_EQ(shell("exit 42").status, 42);
    EXPECT_EQ(shell("kill -PIPE $$").status, 128 + SIGPIPE);
    const ProcessResult missing = run_ledemu(host_arguments({"--chip", "lp5562"}, {"no-such-x"}));
    EXPECT_EQ(missing.status, 127);
    EXPECT_THAT(missing.err, HasSubstr("cannot run 'no-such-x'"));
}

TEST(Host, ATerminationGoesToTheCommandAndTheTraceIsKept) {
    const TempFolder folder;
    Arguments arguments =
        host_arguments({"--chip", "lp5562", "--csv", folder.path("out.csv")},
                       {"sh", "-c", "touch " + folder.path("started") + "; exec sleep 60"});
    arguments.insert(arguments.begin(), ledemu_path());
    Process process(arguments);
    for (int tries = 0; tries < 3000 && !std::filesystem::exists(folder.path("started")); ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    process.send_signal(SIGTERM);
    EXPECT_EQ(process.wait().status, 128 + SIGTERM);
    EXPECT_EQ(lines_of(folder.read("out.csv")).size(), 3);
}

TEST(Host, BadOptionsAreRefusedBeforeTheCommandRuns) {
    const std::vector<std::pair<Arguments, std::string>> cases{
        {{}, "name the chip"},
        {{"--chip", "lp8501@0x33"}, "it has 0x32"},
        {{"--chip", "lp8501", "--chip", "lp5523"}, "two chips would have the address 0x32"},
        {{"--chip", "lp8501", "--input", "vdx=3"}, "vdd"},
        {{"--chip", "lp8501", "--input", "left.vdd=3"}, "unknown chip name 'left'"},
        {{"--chip", "lp8501", "--run-on", "soon"}, "--run-on"},
        {{"--chip", "lp8501", "--adapter", "spi"}, "expected i2c, smbus or smbus-basic"},
        {{"--chip", "lp8501", "--busy", "0x80"}, "--busy"},
    };
    for (const auto& [options, message] : cases) {
        const ProcessResult result = shell("echo ran", options);
        EXPECT_EQ(result.status, 2);
        EXPECT_THAT(result.err, HasSubstr(message));
        EXPECT_THAT(result.out, IsEmpty());
    }
}

}  // namespace
}  // namespace ledemu::test
