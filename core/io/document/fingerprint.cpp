#include "core/io/document/fingerprint.h"

#include "core/io/safe_file.h"

#include <fmt/format.h>
#include <openssl/evp.h>

#include <fstream>

namespace riffle {

std::optional<Fingerprint> fingerprintOf(const Source& source, const Progress& progress) {
    if (source.kind != Source::Kind::File || source.live ||
        fileType(source.name) != std::filesystem::file_type::regular)
        return std::nullopt;
    std::error_code ignored;
    const auto size = std::max<std::uintmax_t>(std::filesystem::file_size(source.name, ignored), 1);
    const std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> hash(EVP_MD_CTX_new(), EVP_MD_CTX_free);
    if (!hash || EVP_DigestInit_ex(hash.get(), EVP_sha256(), nullptr) != 1) throw std::bad_alloc();
    std::ifstream file(source.name, std::ios::binary);
    std::string block(1 << 20, 0);
    std::uint64_t bytes = 0;
    while (file.read(block.data(), std::ssize(block)).gcount() > 0) {
        EVP_DigestUpdate(hash.get(), block.data(), file.gcount());
        progress.report(double(bytes += file.gcount()) / double(size));
    }
    if (!file.eof())
        throw DataError("Cannot read {}: {}.", source.name, std::generic_category().message(errno));
    std::array<unsigned char, 32> sum{};
    EVP_DigestFinal_ex(hash.get(), sum.data(), nullptr);
    return Fingerprint{bytes, fmt::format("{:02x}", fmt::join(sum, ""))};
}

std::string changedDataWarning(const Source& source, bool hasNotes) {
    return fmt::format("{} has changed since the experiment was saved, so the results may differ.{}",
                       source.name,
                       hasNotes ? " Notes go by row number: check that each is still on its item." : "");
}

} // namespace riffle
