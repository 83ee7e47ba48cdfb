#include "app/cli/cli.h"

#include "app/cli/help.h"

#include <QFileInfo>

#include <ostream>

namespace tawami::cli {

namespace {

std::vector<Subcommand> allSubcommands() {
    return {convertCommand(),     nearestCommand(), dragCommand(),   combineCommand(),
            offsetCommand(),      traceCommand(),   smoothCommand(), warpCommand(),
            metacirclesCommand(), morphCommand(),   fontCommand(),   solidCommand()};
}

std::optional<Subcommand> findSubcommand(const QString& name) {
    const std::vector<Subcommand> all = allSubcommands();
    const auto found = std::ranges::find(all, name, &Subcommand::name);
    return found == all.end() ? std::nullopt : std::optional(*found);
}

bool asksForHelp(const QStringList& arguments) {
    return arguments.contains("--help") || arguments.contains("-h");
}

} // namespace

bool isCommandLine(const QStringList& arguments) {
    if (arguments.isEmpty())
        return false;
    const QString& first = arguments.first();
    const bool looksLikeFile =
        first.contains('.') || first.contains('/') || QFileInfo::exists(first);
    return findSubcommand(first) || !looksLikeFile ||
           std::ranges::any_of(arguments, [](const QString& word) { return word.startsWith('-'); });
}

bool mayNeedFonts(const QStringList& arguments) {
    const auto command = findSubcommand(arguments.value(0));
    return command && command->readsDrawings && !asksForHelp(arguments);
}

int run(const QStringList& arguments, std::ostream& out, std::ostream& errors) {
    const QString first = arguments.value(0);
    const auto command = findSubcommand(first);
    try {
        if (asksForHelp(arguments) || first == "help")
            out << (command ? helpFor(*command) : overview(allSubcommands())).toStdString();
        else if (first == "--version")
            out << "tawami " TAWAMI_VERSION "\n";
        else if (first == "--manual")
            out << manualPage(allSubcommands()).toStdString();
        else if (first == "--completion")
            out << bashCompletion(allSubcommands()).toStdString();
        else if (command)
            command->run(Invocation(command->options, arguments.mid(1), out, errors));
        else
            throw UsageError(QString("\"%1\" is not a command").arg(first));
        if (!out.flush())
            throw std::runtime_error("standard output: cannot be written");
        return 0;
    } catch (const UsageError& error) {
        errors << "tawami: " << error.what() << '\n';
        if (command)
            errors << "Usage: tawami " << first.toStdString() << ' ' << command->usage.toStdString()
                   << '\n';
        else
            errors << "See tawami --help.\n";
        return 2;
    } catch (const std::exception& error) {
        errors << "tawami: " << error.what() << '\n';
        return 1;
    }
}

} // namespace tawami::cli
