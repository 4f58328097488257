# shellcheck shell=bash disable=SC2154
# The part of the launcher that keeps the JVM's archives of loaded classes, one for each engine.
# The JVM checks an archive against its own build and the jars, and does without one that is wrong.

# use_class_archive ENGINE: adds the archive to `flags`, or has it made once this command is over.
use_class_archive() {
  local engine=$1 cache=${FREEFIELD_CACHE-${XDG_CACHE_HOME:-${HOME-}/.cache}/freefield}
  local files=("$(command -v "$java")" "$jar" "$own_spark/jars") place version archive
  [[ $cache == /* && $cache != *:* ]] || return 0
  {
    place=$(cksum <<<"${files[*]}") &&
      version=$({ stat -Lc '%s %Y' "${files[@]}" || stat -Lf '%z %m' "${files[@]}"; } | cksum)
  } 2>/dev/null || return 0
  place=$cache/$engine-${place%% *}
  archive=$place-${version%% *}.jsa
  if [[ -s $archive && -O $archive ]]; then
    flags+=("-XX:SharedArchiveFile=$archive" '-Xlog:cds*=off:stderr')
  elif [[ ! -e $archive ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    make_class_archive </dev/null &>/dev/null &
  fi
}

# A failure leaves an empty archive, so that it is not tried again after every command.
make_class_archive() {
  while kill -0 $$; do sleep 1; done
  find "$cache" -maxdepth 1 \( -name "$engine-*.work" -mmin +60 -o -name "$engine-*.jsa" -atime +30 \) \
    -exec rm -rf {} +
  # The folder is the lock. The paths above are absolute, and the rehearsal's are inside it.
  mkdir "$place.work" || exit
  trap 'rm -rf "$place.work"' EXIT
  [[ ! -e $archive ]] && cd "$place.work" || exit
  dump_classes || : >empty
  rm -f "$place"-*.jsa
  if [[ -e empty ]]; then mv empty "$archive"; else sync archive && mv archive "$archive"; fi
}

# Rehearses a solve, and archives the classes that it loaded.
dump_classes() {
  local jvm=(nice -n 19 "${files[0]}" "${flags[@]}" -XX:TieredStopAtLevel=1 -cp "$class_path")
  "${jvm[@]}" "$main" generate --example bump --panels 32 --output rho.npy &&
    "${jvm[@]}" -XX:DumpLoadedClassList=loaded "$main" solve --engine "$engine" --threads 2 \
      --input rho.npy --spacing 1 --gradient --output phi.npy &&
    # Java 17 crashes as it archives a lambda for an interface as old as picocli's.
    grep -v '^@lambda-proxy.*picocli' loaded >classes &&
    "${jvm[@]}" -Xshare:dump -XX:SharedClassListFile=classes -XX:SharedArchiveFile=archive
}
