#include "app/cli/help.h"

namespace tawami::cli {

namespace {

QString helpLine(const QString& term, const QString& meaning) {
    constexpr int kTermWidth = 26;
    return "  " + term.leftJustified(kTermWidth) + "  " + meaning + '\n';
}

QString synopsisOf(const Option& option) {
    return ((option.name == "output" ? "-o, --" : "--") + option.name + ' ' + option.valueName)
        .trimmed();
}

QString roffText(QString text) {
    return "\\&" + text.replace('-', "\\-").replace(u'²', "\\(S2") + '\n';
}

QString roffEntry(const QString& term, const QString& meaning) {
    return ".TP\n.B " + roffText(term) + roffText(meaning);
}

} // namespace

QString overview(const std::vector<Subcommand>& commands) {
    QString text = "Usage: tawami [FILE...]       open the window\n"
                   "       tawami COMMAND ...     work without one\n\nCommands:\n";
    for (const Subcommand& command : commands)
        text += helpLine(command.name, command.summary);
    return text + "\nOptions:\n" + helpLine("--help", "show this, or a command's options") +
           helpLine("--version", "show the version") +
           helpLine("--manual", "print the manual page, in roff") +
           helpLine("--completion", "print the completion script for Bash");
}

QString helpFor(const Subcommand& command) {
    QString text = QString("Usage: tawami %1 %2\n\n%3.\n\nOptions:\n")
                       .arg(command.name, command.usage, command.summary);
    for (const Option& option : command.options)
        text += helpLine(synopsisOf(option), option.help);
    return text;
}

QString manualPage(const std::vector<Subcommand>& commands) {
    QString text = ".TH TAWAMI 1 \"\" \"Tawami " TAWAMI_VERSION "\"\n.nh\n.ad l\n.SH NAME\n"
                   "tawami \\- a curve editor in which you drag the curve itself\n"
                   ".SH SYNOPSIS\n.B tawami\n[FILE...]\n.br\n.B tawami\nCOMMAND ARGUMENTS\n"
                   ".SH DESCRIPTION\n"
                   "Without a command, each FILE opens in a window: a drawing, a scan to trace, "
                   "pen strokes or cross sections. F1 lists the shortcuts.\n.PP\n"
                   "Commands need no display. Their output is written whole or not at all. "
                   "Defaults are in parentheses.\n.SH COMMANDS\n";
    for (const Subcommand& command : commands) {
        text +=
            ".SS " + roffText(command.name + ' ' + command.usage) + roffText(command.summary + '.');
        for (const Option& option : command.options)
            text += roffEntry(synopsisOf(option), option.help);
    }
    return text + ".SH EXIT STATUS\n" + roffEntry("0", "Done.") +
           roffEntry("1", "The input or the output is at fault.") + roffEntry("2", "Wrong usage.") +
           ".SH FILES\n" +
           roffEntry("~/.local/share/Tawami/recovery", "Unsaved work, in case of a crash.") +
           roffEntry("~/.config/Tawami", "Settings.") + ".SH EXAMPLES\n.nf\n" +
           roffText("tawami trace scan.jpg -o letters.svg") +
           roffText("tawami morph fox.svg deer.svg -o morph.gif") +
           ".fi\n.SH SEE ALSO\nThe guide in share/doc/tawami, and the files in "
           "share/tawami/samples.\n";
}

QString bashCompletion(const std::vector<Subcommand>& commands) {
    QStringList names;
    QString values;
    QString flags;
    for (const Subcommand& command : commands) {
        names.append(command.name);
        QStringList words{"--help"};
        for (const Option& option : command.options) {
            words.append("--" + option.name);
            if (!option.choices.isEmpty())
                values += QString("        '%1 --%2 '*) words='%3' ;;\n")
                              .arg(command.name, option.name, option.choices.join(' '));
        }
        flags += QString("        '%1 '*' -'*) words='%2' ;;\n").arg(command.name, words.join(' '));
    }
    return QString(R"(_tawami() {
    local word=${COMP_WORDS[COMP_CWORD]} words=
    if ((COMP_CWORD == 1)); then
        words='%1 --help --version'
    else
        case "${COMP_WORDS[1]} ${COMP_WORDS[COMP_CWORD - 1]} $word" in
%2%3        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _tawami tawami
)")
        .arg(names.join(' '), values, flags);
}

} // namespace tawami::cli
