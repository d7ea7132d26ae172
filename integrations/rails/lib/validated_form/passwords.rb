# frozen_string_literal: true

require "securerandom"

module ValidatedForm
  # Keeps a check from telling whether an existing password is right. No comparison is made in a check: each fails.
  module Passwords
    EXISTING = /(current|old|existing|previous)_?pass(word)?\z|password_challenge\z/i

    # These libraries are loaded at their first use, which may be in a check.
    def self.install
      return if @installed

      BCrypt::Password.prepend(Digest) if load_library("bcrypt")
      Argon2::Password.singleton_class.prepend(Argon) if load_library("argon2")
      install_for_devise if defined?(Devise)
      @installed = true
    end

    def self.install_for_devise
      require "devise/models/database_authenticatable"
      Devise::Encryptor.singleton_class.prepend(Encryptor)
      Devise::Models::DatabaseAuthenticatable.prepend(DeviseModel)
    end

    def self.load_library(name)
      require name
      true
    rescue LoadError
      false
    end

    def self.compare
      return yield unless Sandbox.active?

      trial = Thread.current[:validated_form_password] or return false
      trial[:compared] = true
      trial[:right]
    end

    # Gives the errors that hold whether the password is right or wrong. The block validates, and gives them by name.
    def self.whatever_the_password(&validate)
      trial = { right: false }
      if_wrong = Sandbox.with(:validated_form_password, trial, &validate)
      return if_wrong unless trial[:compared]

      if_right = Sandbox.with(:validated_form_password, { right: true }, &validate)
      if_wrong.to_h { |name, messages| [name, messages & if_right.fetch(name, [])] }.compact_blank
    end

    # An app may have a hash function of its own, so it isn't given what is named as an existing password.
    # Gives the names of the fields whose values were replaced.
    def self.withhold(params, prefix = nil)
      params.flat_map do |key, value|
        name = prefix ? "#{prefix}[#{key}]" : key.to_s
        next withhold(value, name) if value.is_a?(Hash)
        next [] unless value.present? && existing?(key.to_s, params)

        params[key] = SecureRandom.hex
        name
      end
    end

    def self.existing?(key, params) = EXISTING.match?(key) || (key == "password" && params.key?("new_password"))

    # For `has_secure_password`.
    module Digest
      def ==(other) = Passwords.compare { super }

      # bcrypt's own name for it.
      def is_password?(secret) = self == secret # rubocop:disable Naming/PredicateName
    end

    # For `has_secure_password algorithm: :argon2`.
    module Argon
      def verify_password(...) = Passwords.compare { super }
    end

    # For Devise's `valid_password?`.
    module Encryptor
      def compare(*) = Passwords.compare { super }
    end

    # Devise saves only after it has compared the current password. The new values are validated without that.
    module DeviseModel
      def update_with_password(params, *)
        return super unless Sandbox.active?

        left_out = params[:password].blank? ? %w[password password_confirmation] : []
        assign_attributes(params.to_h.stringify_keys.except("current_password", *left_out))
        FirstSave.reach(self)
        false
      end
    end
  end
end
