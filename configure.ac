AC_PREREQ([2.69])
AC_INIT([kmpgrep], [1.3])
AC_CONFIG_SRCDIR([src/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Wno-extra-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AC_PROG_RANLIB
AC_CHECK_TOOL([AR], [ar])
AC_SUBST([ARFLAGS], [cr])

dnl KMP_ADD_FLAGS(VARIABLE, FLAGS): appends those of FLAGS that the compiler takes.
AC_DEFUN([KMP_ADD_FLAGS], [
for flag in $2; do
    saved_CFLAGS=$CFLAGS
    CFLAGS="-Werror $flag"
    AC_COMPILE_IFELSE([AC_LANG_SOURCE([[int main(void) { return 0; }]])], [$1="$$1 $flag"])
    CFLAGS=$saved_CFLAGS
done])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])])
AC_MSG_CHECKING([for compiler flags])
KMP_ADD_FLAGS([PROJECT_CFLAGS], [-std=c11 -pthread -Wall -Wextra -Wpedantic -Wconversion -Wshadow \
    -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wvla -Wwrite-strings])
AS_IF([test "x$enable_werror" = xyes], [PROJECT_CFLAGS="$PROJECT_CFLAGS -Werror"])
AC_MSG_RESULT([$PROJECT_CFLAGS])
AC_SUBST([PROJECT_CFLAGS])

AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are needed])])
AC_ARG_ENABLE([linked-libraries], [AS_HELP_STRING([--enable-linked-libraries],
    [link the optional libraries, and do not load them when they are needed])])
AS_IF([test "x$enable_linked_libraries" = xyes],
    [AC_DEFINE([LINKED_LIBRARIES], [1], [The optional libraries are linked, not loaded.])],
    [AC_SEARCH_LIBS([dlopen], [dl], [], [AC_MSG_ERROR([dlopen is needed])])])
AC_CHECK_FUNC([getopt_long], [], [AC_MSG_ERROR([getopt_long is needed])])

dnl On these systems the compiler does not look where packages go. Homebrew keeps libarchive apart.
AS_CASE([$cross_compiling:`uname -s`],
    [no:Darwin], [brew_prefix=`brew --prefix 2>/dev/null`
                   package_prefixes="${brew_prefix:+$brew_prefix $brew_prefix/opt/libarchive} /opt/local"],
    [no:*BSD | no:DragonFly], [package_prefixes="/usr/local /usr/pkg"])
for package_prefix in $package_prefixes; do
    AS_IF([test -d "$package_prefix/include" && test -d "$package_prefix/lib"], [
        CPPFLAGS="$CPPFLAGS -isystem $package_prefix/include"
        LDFLAGS="$LDFLAGS -L$package_prefix/lib -Wl,-rpath,$package_prefix/lib"])
done

dnl The header decides which library is needed, since GNU libiconv's renames the functions.
AC_MSG_CHECKING([for the library of iconv])
saved_LIBS=$LIBS
for iconv_library in '' -liconv missing; do
    AS_IF([test "x$iconv_library" = xmissing], [AC_MSG_ERROR([iconv is needed])])
    LIBS="$iconv_library $saved_LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]],
        [[return iconv_open("UTF-8", "UTF-16") == (iconv_t)-1;]])], [break])
done
AC_MSG_RESULT([${iconv_library:-libc}])

dnl Linux and BSD extras. Without them the program is only slower, or sees no holes in files.
AC_CHECK_FUNCS([getdents64 sched_getaffinity sched_getcpu])
dnl NetBSD lacks this, so there the names in an archive must fit the locale.
AC_CHECK_FUNCS([uselocale])
AC_CHECK_DECLS([F_SETPIPE_SZ, MADV_HUGEPAGE, O_PATH, RUSAGE_THREAD, SEEK_HOLE,
    pthread_setaffinity_np], [], [],
    [[#include <fcntl.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>]])
AC_CHECK_MEMBERS([struct dirent.d_type], [], [], [[#include <dirent.h>]])
dnl macOS declares newlocale there.
AC_CHECK_HEADERS([xlocale.h])

dnl Each build of git has its own place for this file, and names it to the editor.
AC_ARG_VAR([SYSTEM_GITCONFIG], [git's system-wide configuration file])
AS_IF([test "x$SYSTEM_GITCONFIG" = x && test "$cross_compiling" = no],
    [SYSTEM_GITCONFIG=`unset GIT_CONFIG_SYSTEM; GIT_EDITOR=echo git config --system --edit 2>/dev/null`])
AC_DEFINE_UNQUOTED([SYSTEM_GITCONFIG], ["${SYSTEM_GITCONFIG:-/etc/gitconfig}"],
    [The system-wide configuration file of git.])

AC_PROG_EGREP
AC_CHECK_DECL([__APPLE__], [is_apple=yes], [is_apple=no])

dnl KMP_SONAME(VARIABLE, LIBRARY, FUNCTION, USUAL-ABI-VERSION)
dnl Sets VARIABLE to the file that a program linked with the library would load. That is the one
dnl whose ABI the header describes. The program is read and not run, so it may be for another host.
dnl ELF has the name among its strings, and Mach-O the whole path. BusyBox's tr has no [x*], but every
dnl tr in use repeats the last byte of a second set that is too short.
AC_DEFUN([KMP_SONAME], [
AC_CACHE_CHECK([for the soname of lib$2], [kmp_cv_soname_$2], [
    kmp_cv_soname_$2=
    saved_LIBS=$LIBS
    LIBS="-l$2 $LIBS"
    AC_LINK_IFELSE([AC_LANG_CALL([], [$3])],
        [kmp_cv_soname_$2=`tr '\000-\040\177-\377' "$as_nl" <conftest$EXEEXT |
            $EGREP '^([[@/]].*/)?lib$2([[-.]][[0-9]]+)*\.(so|dylib)' | sed 1q`])
    LIBS=$saved_LIBS
    : "${kmp_cv_soname_$2:=unknown}"])
$1=$kmp_cv_soname_$2
AS_IF([test "x$$1" = xunknown], [
    AS_IF([test $is_apple = yes], [$1=lib$2.$4.dylib], [$1=lib$2.so.$4])
    AC_MSG_WARN([cannot find the soname of lib$2; set $1 if it is not $$1])])])

dnl KMP_LIBRARY(NAME, MACRO, HEADER, LIBRARY, FUNCTION, USUAL-ABI-VERSION)
dnl A library that is loaded when it is first needed takes only its header to build with.
AC_DEFUN([KMP_LIBRARY], [
AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [build without lib$4])])
AC_ARG_VAR([$2], [the file to load for lib$4, if not the one that -l$4 links with])
AS_IF([test "x$with_$1" != xno], [
    AC_CHECK_HEADER([$3],
        [AS_IF([test "x$enable_linked_libraries" = xyes],
             [$2=lib$4
              AC_SEARCH_LIBS([$5], [$4], [],
                  [AC_MSG_ERROR([cannot link with lib$4; to build without it, give --without-$1])])],
             [test "x$$2" = x], [KMP_SONAME([$2], [$4], [$5], [$6])])
         AC_DEFINE_UNQUOTED([$2], ["$$2"], [The file to load for lib$4.])],
        [AS_IF([test "x$with_$1" = xyes], [AC_MSG_ERROR([--with-$1 needs $3])])])])])

KMP_LIBRARY([isal], [ISAL_FILE], [isa-l/igzip_lib.h], [isal], [isal_inflate], [2])
KMP_LIBRARY([zlib], [ZLIB_FILE], [zlib.h], [z], [inflate], [1])
KMP_LIBRARY([zstd], [ZSTD_FILE], [zstd.h], [zstd], [ZSTD_decompressStream], [1])
KMP_LIBRARY([lzma], [LZMA_FILE], [lzma.h], [lzma], [lzma_code], [5])
KMP_LIBRARY([bzip2], [BZIP2_FILE], [bzlib.h], [bz2], [BZ2_bzDecompress], [1])
KMP_LIBRARY([lz4], [LZ4_FILE], [lz4frame.h], [lz4], [LZ4F_decompress], [1])
KMP_LIBRARY([archive], [ARCHIVE_FILE], [archive.h], [archive], [archive_read_new], [13])
KMP_LIBRARY([utf8proc], [UTF8PROC_FILE], [utf8proc.h], [utf8proc], [utf8proc_decompose_char], [3])

AC_ARG_WITH([playground], [AS_HELP_STRING([--without-playground],
    [do not install docs/playground.html, which holds prebuilt WebAssembly])])
AM_CONDITIONAL([WITH_PLAYGROUND], [test "x$with_playground" != xno])

dnl Debian's zsh looks in site-functions only under /usr/local.
AC_ARG_WITH([zsh-completion-dir],
    [AS_HELP_STRING([--with-zsh-completion-dir=DIR], [where to install the completion for zsh])],
    [AS_CASE([$withval], [yes | no], [AC_MSG_ERROR([--with-zsh-completion-dir needs a directory])])
     zshcompletiondir=$withval],
    [AS_IF([test "x$prefix" = x/usr && test -f /etc/debian_version],
        [zshcompletiondir='${datadir}/zsh/vendor-completions'],
        [zshcompletiondir='${datadir}/zsh/site-functions'])])
AC_SUBST([zshcompletiondir])

dnl The rest is for the tests only. A test whose oracle or tool is missing says that it skips.
AC_CHECK_HEADER([pcre2.h], [AC_CHECK_LIB([pcre2-8], [pcre2_compile_8], [have_pcre2=yes])], [],
    [[#define PCRE2_CODE_UNIT_WIDTH 8]])
AS_IF([test "x$have_pcre2" = xyes], [AC_DEFINE([HAVE_PCRE2], [1], [The tests have PCRE2.])])
AM_CONDITIONAL([HAVE_PCRE2], [test "x$have_pcre2" = xyes])

AC_CHECK_HEADER([simde/x86/avx512.h], [have_simde=yes], [], [ ])
AM_CONDITIONAL([HAVE_SIMDE], [test "x$have_simde" = xyes])

AC_MSG_CHECKING([whether the linker can wrap functions])
saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--wrap=no_such_function"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [can_wrap=yes], [can_wrap=no])
LDFLAGS=$saved_LDFLAGS
AC_MSG_RESULT([$can_wrap])
AM_CONDITIONAL([CAN_WRAP], [test "x$can_wrap" = xyes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
