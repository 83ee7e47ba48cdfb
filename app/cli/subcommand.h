#pragma once

#include "app/cli/progress_line.h"
#include "core/io/drawing_file.h"
#include "core/io/formats.h"
#include "core/io/keywords.h"

#include <QJsonObject>

#include <functional>
#include <iosfwd>

namespace tawami::cli {

class UsageError : public std::runtime_error {
public:
    explicit UsageError(const QString& message) : std::runtime_error(message.toStdString()) {}
};

struct Option {
    QString name;
    /// Empty for a switch.
    QString valueName;
    QString help;
    /// For completion, if the value is one of a few words.
    QStringList choices;
};

template <class Enum>
QStringList keywordsOf() {
    return {kKeywords<Enum>.begin(), kKeywords<Enum>.end()};
}

/// Its help names the formats for these contents, and then makes the remark.
Option outputOption(Holds contents = Holds::Document | Holds::Drawing, const QString& remark = {});
Option jsonOption();

/// A subcommand's parsed arguments, and where it reports. The accessors throw UsageError.
///
/// QCommandLineParser is not used because it takes negative coordinates for options.
class Invocation {
public:
    Invocation(const std::vector<Option>& options, const QStringList& words, std::ostream& out,
               std::ostream& errors);

    /// The arguments that are not options: one for each name, and any more if the last ends in
    /// "...". A last name in brackets is optional.
    [[nodiscard]] QStringList operands(const QStringList& names) const;
    [[nodiscard]] bool has(const QString& option) const { return m_values.contains(option); }
    [[nodiscard]] QString text(const QString& option) const;
    [[nodiscard]] std::optional<double> number(const QString& option, double least,
                                               double most) const;

    [[nodiscard]] std::optional<int> count(const QString& option, int least, int most) const;

    template <class Enum>
    [[nodiscard]] Enum choice(const QString& option, Enum fallback) const {
        if (const auto value = has(option) ? fromKeyword<Enum>(m_values[option]) : fallback)
            return *value;

        throw UsageError(
            QString("--%1 must be one of %2").arg(option, keywordsOf<Enum>().join(", ")));
    }

    /// Warns of the notices of a drawing that was read from `path`.
    [[nodiscard]] Document accept(const QString& path, LoadedDrawing drawing) const;
    /// These warn of what is left out on the way. They throw FileError.
    [[nodiscard]] Document load(const QString& path) const;
    /// With a live warp applied, for a job that reshapes the curves.
    [[nodiscard]] Document loadAsShown(const QString& path) const;
    void save(const QString& path, const Document& document,
              const ExportOptions& options = {}) const;
    /// The same, for the result of a job that may leave nothing.
    void saveWhatIsLeft(const QString& path, const Document& document) const;

    void warn(const QString& path, const QString& text) const;
    void warn(const QString& path, const QStringList& notices) const;
    void print(const QString& line) const;
    /// Prints the figures if --json was given.
    void report(const QJsonObject& figures) const;

private:
    QStringList m_operands;
    QHash<QString, QString> m_values;
    std::ostream& m_out;
    std::ostream& m_errors;
};

/// Throws UsageError, which calls the value `name`.
double parseNumber(const QString& text, const QString& name, double least, double most);

struct Subcommand {
    QString name;
    QString usage;
    QString summary;
    std::vector<Option> options;
    /// Throws UsageError or FileError.
    std::function<void(const Invocation&)> run;
    /// Which may have text.
    bool readsDrawings = true;
};

Subcommand convertCommand();
Subcommand nearestCommand();
Subcommand dragCommand();
Subcommand combineCommand();
Subcommand offsetCommand();
Subcommand traceCommand();
Subcommand smoothCommand();
Subcommand warpCommand();
Subcommand metacirclesCommand();
Subcommand morphCommand();
Subcommand fontCommand();
Subcommand solidCommand();

} // namespace tawami::cli
