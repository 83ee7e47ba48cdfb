#pragma once

#include <QString>

#include <stdexcept>

namespace tawami {

/// Data that cannot be read or written. The message is the cause, in lower case, on one line.
class FormatError : public std::runtime_error {
public:
    explicit FormatError(const QString& cause) : std::runtime_error(cause.toStdString()) {}
};

/// The same for a file. The message is "FILE: cause".
class FileError : public std::runtime_error {
public:
    FileError(const QString& path, const QString& cause)
        : std::runtime_error((path + ": " + cause).toStdString()) {}
};

/// Runs `work`, and blames `path` for any FormatError, invalid argument, exceeded limit or lack of
/// memory.
template <class Work>
auto blaming(const QString& path, const Work& work) {
    try {
        return work();
    } catch (const FormatError& error) {
        throw FileError(path, QString::fromUtf8(error.what()));
    } catch (const std::logic_error& error) {
        throw FileError(path, QString::fromUtf8(error.what()));
    } catch (const std::bad_alloc&) {
        throw FileError(path, "there is not enough memory");
    }
}

} // namespace tawami
