#include "app/cli/subcommand.h"

#include "app/cli/silenced_errors.h"
#include "core/io/files.h"
#include "core/operations/shaping/warping.h"

#include <QJsonDocument>

#include <ostream>

namespace tawami::cli {

namespace {

bool isOptionWord(const QString& word) {
    return word.size() > 1 && word[0] == '-' && !word[1].isDigit() && word[1] != '.';
}

} // namespace

Option outputOption(Holds contents, const QString& remark) {
    return {"output", "OUT", "a " + extensionsFor(contents) + " file" + remark};
}

Option jsonOption() {
    return {"json", {}, "print the job's figures"};
}

Invocation::Invocation(const std::vector<Option>& options, const QStringList& words,
                       std::ostream& out, std::ostream& errors)
    : m_out(out), m_errors(errors) {
    for (qsizetype i = 0; i < words.size(); ++i) {
        if (words[i] == "--") {
            m_operands += words.mid(i + 1);
            break;
        }
        if (!isOptionWord(words[i])) {
            m_operands.append(words[i]);
            continue;
        }
        const QString flag = words[i].section('=', 0, 0);
        const auto option = std::ranges::find_if(options, [&](const Option& o) {
            return "--" + o.name == (flag == "-o" ? "--output" : flag);
        });
        if (option == options.end())
            throw UsageError(QString("there is no option %1").arg(flag));
        const bool hasValue = flag != words[i];
        if (option->valueName.isEmpty() && hasValue)
            throw UsageError(QString("%1 takes no value").arg(flag));
        if (option->valueName.isEmpty() || hasValue)
            m_values[option->name] = words[i].section('=', 1);
        else if (++i < words.size())
            m_values[option->name] = words[i];
        else
            throw UsageError(QString("%1 needs a value").arg(flag));
    }
}

QStringList Invocation::operands(const QStringList& names) const {
    if (m_operands.size() < names.size() && !names[m_operands.size()].startsWith('['))
        throw UsageError(QString(names[m_operands.size()]).remove("...") + " is missing");
    if (m_operands.size() > names.size() && !names.last().endsWith("..."))
        throw UsageError(QString("\"%1\" is one argument too many").arg(m_operands[names.size()]));
    return m_operands;
}

QString Invocation::text(const QString& option) const {
    if (m_values.value(option).isEmpty())
        throw UsageError((option == "output" ? "-o OUT" : "--" + option) + " is missing");
    return m_values[option];
}

std::optional<double> Invocation::number(const QString& option, double least, double most) const {
    if (!has(option))
        return std::nullopt;
    return parseNumber(m_values[option], "--" + option, least, most);
}

std::optional<int> Invocation::count(const QString& option, int least, int most) const {
    const auto value = number(option, least, most);
    if (value && *value != std::floor(*value))
        throw UsageError(QString("--%1 must be a whole number").arg(option));
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

Document Invocation::accept(const QString& path, LoadedDrawing drawing) const {
    warn(path, drawing.notices);
    return std::move(drawing.document);
}

Document Invocation::load(const QString& path) const {
    return accept(path, silently([&] { return loadDrawing(path); }));
}

Document Invocation::loadAsShown(const QString& path) const {
    const Document drawing = load(path);
    return drawing.warp().isBent() ? blaming(path, [&] { return withWarpApplied(drawing); })
                                   : drawing;
}

void Invocation::save(const QString& path, const Document& document,
                      const ExportOptions& options) const {
    if (options.isAnimated && !namesFormatFor(path, Holds::Replay))
        throw UsageError("--animate needs an output that ends in " + extensionsFor(Holds::Replay));
    QStringList notices;
    writeFile(path, encodeDrawing(path, document, options, notices));
    warn(path, notices);
}

void Invocation::saveWhatIsLeft(const QString& path, const Document& document) const {
    if (!document.items().empty()) {
        save(path, document);
        return;
    }
    writeFile(path, encodeDrawing(path, document));
    warn(path, "nothing is left, so the drawing is empty");
}

void Invocation::warn(const QString& path, const QStringList& notices) const {
    for (const QString& notice : notices)
        warn(path, notice);
}

void Invocation::warn(const QString& path, const QString& text) const {
    m_errors << "tawami: warning: " << path.toStdString() << ": " << text.toStdString() << '\n';
}

void Invocation::print(const QString& line) const {
    m_out << line.toStdString() << '\n';
}

void Invocation::report(const QJsonObject& figures) const {
    if (has("json"))
        print(QJsonDocument(figures).toJson(QJsonDocument::Compact));
}

double parseNumber(const QString& text, const QString& name, double least, double most) {
    bool valid = false;
    const double value = text.toDouble(&valid);
    if (!valid || std::isnan(value) || value < least || value > most)
        throw UsageError(QString("%1 must be a number from %2 to %3, not \"%4\"")
                             .arg(name)
                             .arg(least)
                             .arg(most)
                             .arg(text));
    return value;
}

} // namespace tawami::cli
