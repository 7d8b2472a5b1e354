#!/usr/bin/env bash
# other_compilers.sh SOURCE: compiles the core as macOS would, with clang and libc++, and checks its syntax for
# Windows with mingw-w64. Nothing is linked or run: Debian's C++ libraries are built for neither.
source "$(dirname "$0")/common.sh"
readonly source=$1
cd "$source"

CXX=clang++-19 CXXFLAGS=-stdlib=libc++ cmake -S . -B "$work/libc++" -G Ninja --log-level=WARNING \
    -DRIFFLE_APP=OFF -DRIFFLE_WERROR=ON -DCMAKE_BUILD_TYPE=None
ninja -C "$work/libc++" -t targets all | sed -n 's/\(\.o\): .*/\1/p' | xargs ninja -C "$work/libc++"
echo "The core compiles with clang 19 and libc++."

# Only the libraries' headers, so that one of Linux's own cannot stand in for what Windows lacks.
mkdir "$work/include" "$work/arch"
ln -s /usr/include/*-linux-gnu/openssl "$work/arch/"
ln -s /usr/include/{eigen3/{Eigen,unsupported},fmt,absl,unicode,nlohmann,csv.h,zlib.h,zconf.h} \
    /usr/include/{pugixml.hpp,pugiconfig.hpp,zip.h,zipconf.h,libstemmer.h,openssl,archive.h,thrift,boost,brotli} \
    /usr/include/{lz4.h,snappy-c.h,zstd.h,zstd_errors.h} "$work/include/"
for layer in core/*/; do
    find "$source/$layer" -name '*.cpp' ! -name posix.cpp ! -name tile_distances.cpp -printf '#include "%p"\n' >"$work/$(basename "$layer").cpp"
done
printf '%s\0' "$work"/*.cpp | xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" x86_64-w64-mingw32-g++-posix \
    -std=c++20 -fsyntax-only -Wall -Werror -isystem "$work/include" -isystem "$work/arch" -I. -Iapp/library -DRIFFLE_VERSION='""'
echo "The core's syntax is sound for mingw-w64."
