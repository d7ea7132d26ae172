# It is loaded at its first use, in the middle of an action.
class PaidSignup < Signup
  def save = TRACES << "charged"
end
