# frozen_string_literal: true

require "securerandom"
require_relative "../undo"
require_relative "../wrapper"

module ValidatedForm
  # Keeps a check from telling whether an existing password or a one-time code is right. No comparison is made in a
  # check: each fails.
  module Passwords
    EXISTING = /(current|old|existing|previous)_?pass(word)?\z|password_challenge\z/i
    ONE_TIME_CODE = /(\A|_)([th]?otp|([th]?otp|2fa|mfa|two_?factor|one_?time)_?(attempt|token|code|password))\z/i

    compare = proc do
      # What the app does about a wrong one, such as counting it, mustn't be kept.
      Undo.begin
      trial = Current.check.password_trial or next false
      trial[:compared] = true
      trial[:right]
    end
    BCRYPT = Wrapper.new(:==, :is_password?, &compare)
    ARGON2 = Wrapper.new(:verify_password, &compare)
    DEVISE = Wrapper.new(:compare, &compare)
    ONE_TIME = Wrapper.new(:verify, &compare)

    # These libraries are loaded at their first use, which may be in a check.
    def self.install
      return if @installed

      BCRYPT.install(BCrypt::Password) if load_library("bcrypt")
      ARGON2.install(Argon2::Password.singleton_class) if load_library("argon2")
      ONE_TIME.install(ROTP::OTP) if load_library("rotp")
      DEVISE.install(Devise::Encryptor.singleton_class) if defined?(Devise)
      @installed = true
    end

    def self.load_library(name)
      require name
      true
    rescue LoadError
      false
    end

    # Gives the errors that hold whether the password is right or wrong. The block validates, and gives them by name.
    def self.whatever_the_password(withheld, &validate)
      trial = { right: false }
      if_wrong = Current.with(:password_trial, trial, &validate).except(*withheld)
      # The app may have compared a random value by means of its own, and put that error on the whole record.
      return withheld.any? ? if_wrong.except("") : if_wrong unless trial[:compared]

      if_right = Current.with(:password_trial, { right: true }, &validate)
      if_wrong.to_h { |name, messages| [name, messages & if_right.fetch(name, [])] }.compact_blank
    end

    # An app may have a hash function of its own, so it isn't given what is named as such a secret.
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

    def self.existing?(key, params)
      EXISTING.match?(key) || ONE_TIME_CODE.match?(key) || (key == "password" && params.key?("new_password"))
    end
  end
end
