#include "tools/sketch/prototypes.hpp"

#include <gmock/gmock.h>

#include "tests/helpers/files.hpp"

namespace ledemu::test {
namespace {

/// The source with its prototypes, on one line and without line markers.
std::string with_prototypes(const std::string& source) {
    std::string text;
    for (const std::string& line : lines_of(sketch::add_prototypes("# 1 \"a.ino\"\n" + source))) {
        if (!line.starts_with('#')) text += line;
    }
    return text;
}

TEST(Prototypes, GoBeforeTheFirstUseAndSoMayNameTheSketchsTypes) {
    EXPECT_EQ(with_prototypes("void a(){} struct S{}; void b(){f({});} static int* f(S const&s){}"),
              "void a(){} struct S{}; static int* f(S const&s);void b(){f({});} "
              "static int* f(S const&s){}");
}

TEST(Prototypes, AreMadeForOverloadsTemplatesAndFunctionsInInitialisers) {
    EXPECT_EQ(with_prototypes("void f(int){f(1,2);} void f(int,int){}"),
              "void f(int,int);void f(int){f(1,2);} void f(int,int){}");
    EXPECT_EQ(with_prototypes("auto g=[]{f(1);}; template<class T> T f(T&&){}"),
              "template<class T> T f(T&&);auto g=[]{f(1);}; template<class T> T f(T&&){}");
    EXPECT_EQ(with_prototypes("Timer t(f); __attribute__((cold)) X<A(int)> f(){}"),
              "__attribute__((cold)) X<A(int)> f();Timer t(f); "
              "__attribute__((cold)) X<A(int)> f(){}");
}

TEST(Prototypes, BracesInLiteralsAndInitialisersDoNotHideAFunction) {
    const std::string before = R"ino(A::A():x{1},y(2){} namespace n{} auto r=R"x(}")x"; )ino";
    const std::string user = R"ino(void a(){ f('{', "\"{", 1'0); } void f(...){})ino";
    EXPECT_EQ(with_prototypes(before + user), before + "void f(...);" + user);
}

TEST(Prototypes, AreLeftOutWhereTheyAreNeedlessOrWrong) {
    for (const std::string source : {
             "void f(){} void a(){f();}",
             "void a(){f();} void S::f(){}",
             "void a(){f(1);} void f(int x=1){}",
             "void a(){s.f(); p->f();} void f(Later){}",
             "struct S{void f(){} void g(){f();}}; struct Later{}; void f(Later){}",
             "extern \"C\" char* f(); char* f(){}",
             "void a(){f(); ((( \"",
             "}} ; ) (",
         }) {
        EXPECT_EQ(with_prototypes(source), source);
    }
}

TEST(Prototypes, KeepEveryLinesPlaceAndSkipIncludedFiles) {
    const std::string header = "# 1 \"a.ino\"\n# 1 \"h.h\" 1\nint h(){f();}\n# 2 \"a.ino\" 2\n\n";
    const std::string rest = "void a(){f();}\n# 7 \"b.ino\"\nvoid\nf(){}";
    EXPECT_EQ(sketch::add_prototypes(header + rest),
              header + "\n# 7 \"b.ino\"\nvoid f();\n# 3 \"a.ino\"\n" + rest);
}

}  // namespace
}  // namespace ledemu::test
