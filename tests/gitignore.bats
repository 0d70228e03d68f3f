#!/usr/bin/env bats
# --gitignore.

load helper

# The user's own ignore files must play no part.
at_home() {
    export HOME=$PWD/home GIT_CONFIG_NOSYSTEM=1
    unset XDG_CONFIG_HOME GIT_DIR GIT_WORK_TREE GIT_CONFIG_{GLOBAL,COUNT,PARAMETERS}
    mkdir home work
    cd work || return
}

# Usage: make_files PATH...
make_files() {
    local path
    for path; do
        mkdir -p "$(dirname "$path")"
        echo text >"$path"
    done
}

# Usage: searches NAMES [OPERAND]...
searches() {
    same "$(kmpgrep -rl --gitignore text "${@:2}" | LC_ALL=C sort | xargs)" "$1"
}

@test "random trees and rules agree with git, from the top and from below" {
    need git
    need python3
    at_home
    python3 -B "$ROOT/tests/oracle/against_git.py" "$BUILD/kmpgrep" 1 "$(scaled 100)"
}

@test "without a repository the rules hold, hidden files and operands are searched, and -r is as it was" {
    at_home
    make_files a.o a.c .hidden out/x sub/b.o sub/keep.o
    printf '*.o\nout/\n' >.gitignore
    echo '!keep.o' >sub/.gitignore
    searches '.hidden a.c sub/keep.o'
    searches 'a.o out/x' a.o out
    same "$(kmpgrep -rl text | wc -l)" 6
}

@test "a nested repository has its own rules, and .git is left out" {
    at_home
    make_files .git/HEAD a.o inner/.git/HEAD inner/b.o inner/c.tmp inner/.git/info/exclude
    echo '*.o' >.gitignore
    echo '*.tmp' >inner/.git/info/exclude
    searches inner/b.o
}

@test "a linked work tree takes the exclude file of its repository" {
    need git
    at_home
    git init -q main
    git -C main -c user.name=test -c user.email=test@example.org commit -q --allow-empty -m first
    git -C main worktree add -q ../linked
    make_files linked/a.c linked/sub/a.o
    echo '*.o' >main/.git/info/exclude
    searches linked/a.c linked
    searches '' linked/sub
}

@test "the global file is that of core.excludesFile, or else the default" {
    at_home
    make_files .git/HEAD a.o a.c ../home/.config/git/ignore
    echo '*.o' >~/.config/git/ignore
    searches a.c
    echo '*.c' >~/'my rules'
    printf '[Core]\n\tExcludesFile = "~/my rules" ; why\n' >~/.gitconfig
    searches a.o
}

# Usage: as_git NAMES [OPERAND]
# The search finds these files, and they are the ones that git lists.
as_git() {
    same "$(git ls-files -co --exclude-standard "${@:2}" | grep -v '\.gitignore$' | xargs)" "$1"
    searches "$@"
}

# Goes to a new repository with a.c and a.o. If ~/settings is read, a.o is ignored.
in_repository() {
    need git
    at_home
    echo '*.o' >~/no-o
    echo '*.c' >~/no-c
    printf '[core]\nexcludesFile = ~/no-o\n' >~/settings
    git init -q ~/code/project
    cd ~/code/project || return
    make_files a.c a.o
}

@test "core.excludesFile may start at the home of a named user" {
    in_repository
    local user up
    user=$(id -un) || skip "this user has no name"
    up=$(eval "cd ~$user" && pwd -P | sed 's|/[^/]*|/..|g') || skip "this user has no home"
    git config core.excludesFile "~$user$up$HOME/no-o"
    as_git a.c
}

# Usage: conditions NAMES CONDITION...
conditions() {
    local condition
    for condition in "${@:2}"; do
        echo "$condition"
        printf '[includeIf "%s"]\n\tpath = ~/settings\n' "$condition" >~/.gitconfig
        as_git "$1"
    done
}

holds() {
    conditions a.c "$@"
}

fails() {
    conditions 'a.c a.o' "$@"
}

@test "includeIf gitdir: knows the repository's path" {
    in_repository
    holds gitdir:{\~/,./,,"$HOME/"}code/ gitdir:project/.git 'gitdir:c*/p*/' gitdir: gitdir/i:CODE/
    fails gitdir:{\~/,./,/}project/ gitdir:project gitdir:CODE/ GITDIR:code/ 'gitdir:/t**' other:
}

@test "includeIf gitdir: sees through links to the home, the file and the working directory" {
    in_repository
    mv ~ "$HOME-real" && ln -s "$HOME-real" ~
    cd -P .
    holds 'gitdir:~/code/' gitdir:./code/
    fails "gitdir:$HOME/code/"
    cd ~/code/project
    holds "gitdir:$HOME/code/"
    mv ~/code ~/'[code]'
    ln -sf '[code]/gitconfig' ~/.gitconfig
    holds gitdir:./project/
    fails 'gitdir:./*/project/'
}

@test "includeIf onbranch: knows the branch of each work tree" {
    in_repository
    git symbolic-ref HEAD refs/heads/topic/one
    holds onbranch:{topic/one,topic/,'*/o?e','**/one'}
    fails onbranch:{topic,one,'*','to**',Topic/,}
    git -c user.name=test -c user.email=test@example.org commit -q --allow-empty -m first
    git worktree add -q -b other ../linked
    cd ../linked && make_files a.c a.o
    holds onbranch:other
    git checkout -q --detach
    fails 'onbranch:**'
}

@test "includeIf hasconfig: knows the remotes that come after it" {
    in_repository
    local has='hasconfig:remote.*.url:'
    fails "$has**"
    git remote add first https://example.org/team/one.git
    git remote add second.one git@example.net:two
    holds "$has"{'https://example.org/**','git@*:two','**/one.git'}
    fails "$has"{'https://example.org/*',https://example.org/,'https**'} 'hasconfig:remote.first.url:**'
    git config core.excludesFile ~/no-c
    conditions a.o "$has**"
}

@test "settings from the environment come last, and those of git -c after them" {
    in_repository
    git config core.excludesFile ~/missing
    export GIT_CONFIG_KEY_0=Core.excludesfile GIT_CONFIG_VALUE_0=~/no-c
    export GIT_CONFIG_KEY_1=includeIf.gitdir:project/.git.path GIT_CONFIG_VALUE_1=~/settings
    GIT_CONFIG_COUNT='' as_git 'a.c a.o'
    GIT_CONFIG_COUNT=1 as_git a.o
    export GIT_CONFIG_COUNT=2
    as_git a.c
    GIT_CONFIG_PARAMETERS="'a.b' 'core.excludesFile=~/no-c'" as_git a.o
    echo '*.C' >~/"it's = it!"
    same "$(git -c core.ignoreCase -c core.excludesFile="$HOME/it's = it!" \
        -c 'alias.search=!kmpgrep -rl --gitignore text' search)" a.o
}

@test "config.worktree counts only if the repository's own file has its extension" {
    in_repository
    cp ~/settings .git/config.worktree
    as_git 'a.c a.o'
    git config --global extensions.worktreeConfig true
    as_git 'a.c a.o'
    git config extensions.worktreeConfig true
    as_git a.c
    git config --unset core.repositoryFormatVersion
    as_git 'a.c a.o'
}

@test "GIT_DIR and GIT_WORK_TREE name a work tree, and do not hold outside it" {
    in_repository
    make_files sub/b.{c,h,o} ../other/{.git/HEAD,c.o}
    echo '/sub/*.h' >.gitignore
    echo '*.o' >.git/info/exclude
    mv .git ~/store
    export GIT_DIR=../../store
    as_git 'a.c sub/b.c'
    searches ../other/c.o ../other
    cd sub
    GIT_DIR=~/store
    as_git 'b.c b.h'
    git config core.bare true
    searches 'b.c b.h b.o'
    GIT_WORK_TREE=.. as_git b.c
    GIT_WORK_TREE=~ searches ../../other/c.o ../../other
}

@test "core.worktree moves the top, but not that of a linked work tree" {
    in_repository
    git -c user.name=test -c user.email=test@example.org commit -q --allow-empty -m first
    git worktree add -q ../linked
    make_files ../linked/b.c
    echo '/*/*.c' >../.gitignore
    as_git 'a.c a.o'
    GIT_WORK_TREE=.. as_git a.o
    git config core.worktree ../..
    as_git a.o
    searches '../linked/b.c ../project/a.o' ..
    git config core.worktree ~/code
    cd ../linked
    as_git b.c
    searches ../project/a.o ../project
}

@test "an ignored directory is not entered" {
    at_home
    make_files a.c out/x
    ln -s missing out/broken
    echo out >.gitignore
    gives 0 'a.c\n' kmpgrep -Rl --gitignore text
    said_nothing
}

@test "an ignore file that cannot be read gets a warning" {
    at_home
    make_files sub/a.c
    ln -s .gitignore sub/.gitignore
    gives 0 'sub/a.c\n' kmpgrep -rl --gitignore text sub
    said sub/.gitignore
}

@test "rules that make a backtracking matcher take forever" {
    at_home
    local deep name
    deep=$(printf 'a/%.0s' {1..60})
    name=$(repeat 200 a)
    # A rule is tried only on names that have its plain parts, so two files miss by a class alone.
    make_files "$deep"{"$name"cb,"$name"b,c/b,b}
    printf '%s\n' "$(printf '*a%.0s' {1..60})*[!a]*[!a]*" "$(printf '**/a/%.0s' {1..30})[!a]/**/*" >.gitignore
    searches "$deep${name}b ${deep}b"
}

@test "the work for a file does not depend on the number of rules or globs, of any kind" {
    at_home
    search_tree() {
        mkdir -p "top$1/src" && cd "top$1" || return
        seq -f src/file%g.c "$1" | xargs touch
        local kind
        for kind in /src/file%g.o file%g.o '*.%gc' file%g/ 'file%gx*' 'src/*.%gc' 'src%g/*.c' \
            '**/file%g' 'src/%g/**' '*e%gx*' '!**/%g/*.c' '[Ff]%g[Cc]'; do
            seq -f "$kind" "$1"
        done >globs
        make_files src/file{7,8}.c
        { echo file7.c && cat globs; } >.gitignore
        gives 0 'src/file8.c\n' \
            counted kmpgrep -j1 -rl --gitignore --include='*.c' --exclude-from=globs text
        cd .. && mv "top$1/.work" .
    }
    grows_linearly 100 search_tree
}

@test "100,000 rules take little memory, whether or not case is ignored" {
    at_home
    make_files .git/HEAD some/directory/with/a/long/path/to/file-{77777,0}.o
    seq -f /some/directory/with/a/long/path/to/file-%g.o 100000 >.gitignore
    local ignores_case
    for ignores_case in false true; do
        printf '[core]\nignoreCase = %s\n' $ignores_case >~/.gitconfig
        gives 0 'text\n' within 32 kmpgrep -rh --gitignore text some
    done
    memory_was_enough
}

@test "the names of git's settings have any case, in a Turkish locale too" {
    need_locale dotless tr_TR UTF-8
    export LOCPATH=$PWD
    at_home
    make_files a.c a.o
    echo '*.o' >~/rules
    printf '[CORE]\nEXCLUDESFILE = ~/rules\n' >~/.gitconfig
    gives 0 'a.c\n' env LC_ALL=dotless kmpgrep -rl --gitignore text
}

@test "git's settings may be spelled in every way that git reads" {
    in_repository
    local text
    cp ~/no-o ~/$'a\tb\bc\nd"'
    # shellcheck disable=SC1003 # a backslash
    for text in '[core]\nexcludesFile\t=\t~/no-o # why' '# [a]\n[core]excludesFile=~/no\\\n-o' \
        '[core]\r\nexcludesFile=~/no\\\r\n-o\r\n' '[core]\nexcludesFile=~/a\\tb\\bc\\nd\\"' \
        '[core]\nno-2x=1\nexcludesFile=~/no-o\n[core.x]\nexcludesFile=~/no-c\n[core2]\nexcludesFile=~/no-c' \
        '[core]\nexcludesFile=~/no-o\nx-excludesFile=~/no-c\nx2excludesFile=~/no-c' \
        '[include]\npath=settings' '[core]\nexcludesFile=~/no-o\n[includeIfx "gitdir:/"]\npath=other' \
        '[core]\nexcludesFile=~/no-o\n[includeIf]\npath=other\n[includeIf "gitdir:/"]\nx=other'; do
        printf '[core]\nexcludesFile = ~/no-c\n' >~/other
        printf %b "$text" >~/.gitconfig
        as_git a.c
    done
    echo '*.O' >.gitignore
    for text in '' =true =Yes =ON =2; do
        printf '[core]\nignoreCase%s\n' "$text" >~/.gitconfig
        as_git a.c
    done
    printf '[core]\nignoreCase=off\n' >~/.gitconfig
    as_git 'a.c a.o'
}

@test "the environment says where git's own files are" {
    in_repository
    mkdir -p ~/xdg/git
    cp ~/settings ~/xdg/git/config
    XDG_CONFIG_HOME=~/xdg as_git a.c
    XDG_CONFIG_HOME=~/xdg GIT_CONFIG_GLOBAL=/dev/null as_git 'a.c a.o'
    GIT_CONFIG_GLOBAL=~/settings as_git a.c
    GIT_CONFIG_SYSTEM=~/settings as_git 'a.c a.o'
    GIT_CONFIG_SYSTEM=~/settings GIT_CONFIG_NOSYSTEM=0 as_git a.c
    mv ~/no-c ~/xdg/git/ignore
    printf '[core]\nexcludesFile=\n' >~/.gitconfig
    XDG_CONFIG_HOME=~/xdg as_git 'a.c a.o'
    printf '[includeIf "gitdir:~/code/"]\npath=%s/settings\n' ~ >~/.gitconfig
    GIT_CONFIG_GLOBAL=~/.gitconfig gives 0 'a.o\n' env -u HOME kmpgrep -rl --gitignore --include='*.o' text
}

@test "settings that git would refuse, or that have no repository to speak of, change nothing" {
    in_repository
    printf '[include]\npath=.gitconfig\npath=.gitconfig\n[core "' >~/.gitconfig
    searches 'a.c a.o'
    GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.ignoreCase searches 'a.c a.o'
    GIT_CONFIG_PARAMETERS="'core.excludesFile'='~no-such-user/x' 'a" searches 'a.c a.o'
    printf '[includeIf "gitdir:/"]\npath=settings\n[includeIf "onbranch:**"]\npath=settings' >~/.gitconfig
    rm -rf .git
    printf '\n   \n!\n/\n\\\\ \n' >.gitignore
    searches 'a.c a.o'
}

@test "a broken link is no error if it is ignored or excluded, and the hint names both reasons" {
    at_home
    make_files a.c b.o
    ln -s nowhere link
    gives 0 'a.c\n' kmpgrep -Rl --exclude=link --exclude=b.o text
    printf 'link\n*.o\n.gitignore\n' >.gitignore
    gives 0 'a.c\n' kmpgrep -Rl --gitignore text
    mkdir sub && mv a.c b.o .gitignore sub
    gives 1 '' kmpgrep -r --gitignore -g '!*.c' text sub
    said '-g and --gitignore have left out'
}

@test "git's files may have CRLF, quotes and escapes, and git -c may include a file" {
    in_repository
    printf '[core]\nexcludesFile = "~/no #o" # note\n' >~/.gitconfig
    cp ~/no-o ~/'no #o'
    searches a.c
    printf '[includeIf "onbranch:\\*\\*"]\npath = settings\n' >~/.gitconfig
    searches a.c
    printf '[includeIfx "onbranch:**"]\npath = settings\n[xncludeIf "onbranch:**"]\npath = settings\n' >~/.gitconfig
    searches 'a.c a.o'
    GIT_CONFIG_PARAMETERS="'include.path'='$HOME/settings'" searches a.c
    mv .git ../store && printf 'gitdir: ../store\r\n' >.git
    echo a.c >../store/info/exclude
    searches a.o
}

@test "the hint names git's rules if they alone have left out every file" {
    in_repository
    echo '*' >.gitignore
    gives 1 '' kmpgrep -r --gitignore text
    said 'hint: --gitignore has left out every file'
}

@test "an ignore file of over 100 MiB gets a warning, and its rules do not hold" {
    at_home
    make_files a.o
    echo '*.o' >.gitignore
    dd of=.gitignore bs=1048576 seek=101 count=0 2>/dev/null
    gives 0 './a.o\n' kmpgrep -rl --gitignore --include='*.o' text .
    said '.gitignore: warning: ' 'too large'
}
