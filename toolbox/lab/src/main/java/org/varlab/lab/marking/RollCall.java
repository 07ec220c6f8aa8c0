package org.varlab.lab.marking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.varlab.course.Course;
import org.varlab.lab.marking.Roster.Member;
import org.varlab.lab.marking.Submission.Origin;
import org.varlab.lab.marking.Submission.Sender;

/** Decides whose each submission is. Where that is in doubt, it goes to nobody on the list. */
final class RollCall {
  /**
   * Whose a submission may be.
   *
   * @param isSure whether an ID or a number says so, and not just a name
   */
  private record Claim(Submission submission, List<Member> members, boolean isSure) {}

  private final @Nullable Roster roster;
  private final List<Member> members;
  private final List<Claim> claims;

  RollCall(@Nullable Roster roster, List<Submission> submissions) {
    this.roster = roster;
    members = roster == null ? List.of() : roster.members();
    claims = submissions.stream().map(this::claimOf).toList();
  }

  /** The listed students in their order, and then the senders who are not among them. */
  List<Examinee> students(Consumer<String> notices) {
    List<Optional<Member>> owners = claims.stream().map(this::owner).toList();
    List<Examinee> students = new ArrayList<>();
    for (Member member : members) {
      List<Submission> own = new ArrayList<>();
      List<String> notes = new ArrayList<>();
      boolean mayHaveSent = false;
      for (int i = 0; i < claims.size(); i++) {
        Claim claim = claims.get(i);
        if (owners.get(i).equals(Optional.of(member))) {
          own.add(claim.submission());
          if (!isPlain(claim)) {
            notes.add("matched by the seed of the handout, since the name does not decide");
          }
        }
        mayHaveSent |= owners.get(i).isEmpty() && claim.members().contains(member);
      }
      boolean isInDoubt = own.isEmpty() && mayHaveSent;
      if (isInDoubt) {
        notes.add("work that may be this student's could not be told from another's");
      }
      students.add(new Examinee(member.id(), member.name(), true, isInDoubt, own, notes));
    }
    for (int i = 0; i < claims.size(); i++) {
      if (owners.get(i).isEmpty()) {
        students.add(unlisted(claims.get(i), notices));
      }
    }
    return students;
  }

  private Examinee unlisted(Claim claim, Consumer<String> notices) {
    Sender sender = claim.submission().sender();
    List<String> notes = new ArrayList<>();
    if (roster != null) {
      notes.add(
          claim.members().isEmpty()
              ? "not in the class list"
              : "the class list does not show whose this is: name its folder by the student's ID");
      notices.accept(sender.label() + ": " + notes.get(0) + ".");
    }
    boolean isId = sender.origin() == Origin.FOLDER && claim.members().isEmpty();
    return new Examinee(sender.label(), "", isId, false, List.of(claim.submission()), notes);
  }

  private Claim claimOf(Submission submission) {
    Sender sender = submission.sender();
    List<Member> sure = those(member -> sender.number().equals(numberOf(member, sender)));
    if (sender.origin() == Origin.FOLDER) {
      sure = those(member -> member.id().equals(sender.name()));
      if (sure.isEmpty() && !sender.name().isBlank()) {
        // A spreadsheet drops leading zeros, and a Mac spells accents in its own way.
        sure = those(member -> member.seed() == Course.seedOf(sender.name()));
      }
    }
    if (sure.size() == 1 && !(sender.origin() == Origin.CANVAS && sender.number().isEmpty())) {
      return new Claim(submission, sure, true);
    }
    if (sender.name().isEmpty()) {
      return new Claim(submission, members, false);
    }
    List<Member> named = those(member -> isNamed(member, sender.name()));
    if (named.isEmpty()) {
      // Moodle may add a middle name or a username.
      String letters = ListFile.letters(sender.name());
      named =
          those(
              member ->
                  !member.name().isEmpty() && wordsOf(member).stream().allMatch(letters::contains));
    }
    // Canvas's ID is the same in every course, so another ID is another person.
    return new Claim(
        submission,
        named.stream()
            .filter(
                member -> sender.origin() != Origin.CANVAS || numberOf(member, sender).isEmpty())
            .toList(),
        false);
  }

  /** The number by which the sender's platform knows a student, if the list has it. */
  private static String numberOf(Member member, Sender sender) {
    if (sender.origin() == Origin.MOODLE) {
      return member.under("Identifier").replaceAll("\\D", "");
    }
    return member.under("Section", "SIS User ID", "SIS Login ID").isEmpty()
        ? ""
        : member.under("ID");
  }

  /** Whether a name is the student's, with the family name first or last. */
  private static boolean isNamed(Member member, String name) {
    List<String> words = new ArrayList<>(wordsOf(member));
    for (int turn = 0; turn < words.size(); turn++) {
      if (String.join("", words).equals(ListFile.letters(name))) {
        return true;
      }
      words.add(words.remove(0));
    }
    return false;
  }

  private static List<String> wordsOf(Member member) {
    return Arrays.stream(member.name().split("[\\s,]+")).map(ListFile::letters).toList();
  }

  /** Whether the claim is sure, or bears a name that only one student and one submission have. */
  private boolean isPlain(Claim claim) {
    return claim.isSure()
        || (claim.members().size() == 1
            && numberOf(claim.members().get(0), claim.submission().sender()).isEmpty()
            && isNamed(claim.members().get(0), claim.submission().sender().name())
            && rivals(claim, other -> other.members().contains(claim.members().get(0))) == 0);
  }

  private Optional<Member> owner(Claim claim) {
    if (isPlain(claim)) {
      return Optional.of(claim.members().get(0));
    }
    List<Member> seeded = bySeed(claim);
    return seeded.size() == 1
            && rivals(
                    claim,
                    other -> (isPlain(other) ? other.members() : bySeed(other)).containsAll(seeded))
                == 0
        ? Optional.of(seeded.get(0))
        : Optional.empty();
  }

  private static List<Member> bySeed(Claim claim) {
    List<Long> seeds =
        claim.submission().copies().stream().flatMap(copy -> copy.seeds().boxed()).toList();
    return claim.members().stream().filter(member -> seeds.contains(member.seed())).toList();
  }

  private long rivals(Claim claim, Predicate<Claim> competes) {
    return claims.stream()
        .filter(other -> !other.submission().sender().equals(claim.submission().sender()))
        .filter(competes)
        .count();
  }

  private List<Member> those(Predicate<Member> fits) {
    return members.stream().filter(fits).toList();
  }
}
