#pragma once

#include "app/cli/subcommand.h"

namespace tawami::cli {

Option keepSourceOption();

/// A drawing that a job reads, changes and writes: as an export, or with --keep-source as the
/// input's own text. All of it throws UsageError or FileError.
class EditedFile {
public:
    EditedFile(const Invocation& call, const QString& input, QString output);

    [[nodiscard]] const Document& document() const { return m_document; }
    void save(const Document& edited, const ExportOptions& options = {}) const;

private:
    const Invocation& m_call;
    QString m_output;
    /// Empty for an export.
    QByteArray m_original;
    Document m_document;
};

} // namespace tawami::cli
