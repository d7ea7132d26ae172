using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;

public class Signup
{
    public static readonly ConcurrentQueue<string> Users = new(["ada"]);

    [Required(ErrorMessage = "Choose a name."), CustomValidation(typeof(Signup), nameof(IsFree))]
    public string? Username { get; set; }

    [RegularExpression(".+@.+", ErrorMessage = "That is no address.")]
    public string? Email { get; set; }

    public static ValidationResult? IsFree(string? name) =>
        Users.Contains(name) ? new("That name is taken.", [nameof(Username)]) : ValidationResult.Success;
}
