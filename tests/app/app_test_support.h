#pragma once

#include "app/cli/commands.h"

#include <QFile>
#include <QTemporaryDir>
#include <nlohmann/json.hpp>

#include <sstream>

namespace riffle::testing {

/// How long to wait for the window's threads. A sanitizer slows them tenfold or more.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr int kPatienceMs = 900'000;
#else
inline constexpr int kPatienceMs = 60'000;
#endif

struct Outcome {
    int status = 0;
    std::string output;
    std::string errors;

    nlohmann::json json() const { return nlohmann::json::parse(output); }
};

inline Outcome riffle(const std::vector<std::string>& arguments) {
    std::ostringstream output;
    std::ostringstream errors;
    const int status = runCommandLine(arguments, output, errors);
    return {status, output.str(), errors.str()};
}

class Scratch {
public:
    std::string path(const char* name) const { return m_folder.filePath(name).toStdString(); }

    std::string write(const char* name, const std::string& bytes) const {
        QFile file(m_folder.filePath(name));
        if (!file.open(QIODevice::WriteOnly) || file.write(QByteArray::fromStdString(bytes)) < 0)
            throw std::runtime_error("cannot write " + path(name));
        return path(name);
    }

private:
    QTemporaryDir m_folder;
};

} // namespace riffle::testing
